"""An OAI-PMH repository on loopback, whose answers a test can spoil.

with Repository(25) as repository:
    repository.spoil(page=2, reply=Reply(status=500))
    harvest(db, repository.url, ...)
"""

import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape

NOW = "2024-05-10T12:00:00Z"
SECONDS, DAYS = "YYYY-MM-DDThh:mm:ssZ", "YYYY-MM-DD"


def envelope(body, date=NOW, url="http://repository.example/oai"):
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/" '
        f'xmlns:dc="http://purl.org/dc/elements/1.1/"><responseDate>{date}</responseDate>'
        f"<request>{url}</request>{body}</OAI-PMH>"
    ).encode()


def error(code, message="as the server puts it"):
    return f'<error code="{code}">{message}</error>'


@dataclass
class Record:
    id: str
    title: str = "Untitled"
    datestamp: str = "2024-01-01T00:00:00Z"
    sets: tuple = ()
    deleted: bool = False
    more: str = ""  # further Dublin Core, as XML

    def header(self):
        status = ' status="deleted"' if self.deleted else ""
        sets = "".join(f"<setSpec>{spec}</setSpec>" for spec in self.sets)
        identifier = f"<identifier>{escape(self.id)}</identifier>"
        return f"<header{status}>{identifier}<datestamp>{self.datestamp}</datestamp>{sets}</header>"

    def xml(self):
        metadata = (
            '<metadata><oai_dc:dc xmlns:oai_dc="http://www.openarchives.org/OAI/2.0/oai_dc/">'
            f"<dc:title>{escape(self.title)}</dc:title>{self.more}</oai_dc:dc></metadata>"
        )
        return f"<record>{self.header()}{'' if self.deleted else metadata}</record>"


@dataclass
class Reply:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=dict)
    delay: float = 0  # seconds before anything is sent
    drip: float = 0  # seconds between bytes
    hang_up: bool = False  # halfway through the body


@dataclass
class Request:
    arguments: dict
    headers: dict
    method: str
    page: int  # from 1; 0 outside lists
    time: float = field(default_factory=time.monotonic)


class Repository:
    def __init__(self, count=0, page_size=10, granularity=SECONDS, deleted_record="persistent"):
        self.page_size, self.granularity, self.deleted_record = page_size, granularity, deleted_record
        self.now = NOW
        self.records = {}
        self.requests = []
        self._faults = []
        self._tokens = {}
        for number in range(count):
            self.add(Record(f"oai:test:{number}", f"R&D at Malmö, part {number}."))

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.repository = self
        self.url = f"http://127.0.0.1:{self._server.server_port}/oai"
        threading.Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def add(self, *records):
        self.records |= {record.id: record for record in records}

    def spoil(self, reply, page=None, verb="ListRecords", times=1):
        """Answer with `reply`: a Reply, a body, or a function from the right body to either."""
        self._faults.append({"reply": reply, "page": page, "verb": verb, "times": times})

    def heal(self):
        self._faults.clear()
        self.requests.clear()

    def expire_tokens(self):
        self._tokens = dict.fromkeys(self._tokens)

    def asked(self, verb="ListRecords"):
        return [request for request in self.requests if request.arguments.get("verb") == verb]

    def reply(self, arguments, headers, method):
        verb = arguments.get("verb")
        _, offset = self._tokens.get(arguments.get("resumptionToken")) or (None, 0)
        page = offset // self.page_size + 1 if verb in ("ListRecords", "ListIdentifiers", "ListSets") else 0
        self.requests.append(Request(arguments, headers, method, page))
        reply = envelope(self._answer(verb, arguments), self.now, self.url)
        for fault in self._faults:
            if fault["times"] and fault["verb"] == verb and fault["page"] in (None, page):
                fault["times"] -= 1
                reply = fault["reply"](reply) if callable(fault["reply"]) else fault["reply"]
                break
        return reply if isinstance(reply, Reply) else Reply(reply)

    def _answer(self, verb, arguments):
        if "identifier" in arguments and arguments["identifier"] not in self.records:
            return error("idDoesNotExist")
        if arguments.get("metadataPrefix", "oai_dc") != "oai_dc":
            return error("cannotDisseminateFormat")
        match verb:
            case "Identify":
                body = (
                    f"<repositoryName>Test shelf</repositoryName><baseURL>{self.url}</baseURL>"
                    "<protocolVersion>2.0</protocolVersion><adminEmail>keeper@repository.example</adminEmail>"
                    "<earliestDatestamp>2000-01-01</earliestDatestamp>"
                    f"<deletedRecord>{self.deleted_record}</deletedRecord><granularity>{self.granularity}</granularity>"
                )
            case "ListMetadataFormats":
                body = "<metadataFormat><metadataPrefix>oai_dc</metadataPrefix></metadataFormat>"
            case "GetRecord":
                body = self.records[arguments["identifier"]].xml()
            case "ListRecords" | "ListIdentifiers" | "ListSets":
                return self._list(verb, arguments)
            case _:
                return error("badVerb")
        return f"<{verb}>{body}</{verb}>"

    def _list(self, verb, arguments):
        offset = 0
        if "resumptionToken" in arguments:
            if len(arguments) != 2:
                return error("badArgument")
            if not self._tokens.get(arguments["resumptionToken"]):
                return error("badResumptionToken")
            arguments, offset = self._tokens[arguments["resumptionToken"]]
        lengths = {len(arguments[name]) for name in ("from", "until") if name in arguments}
        if len(lengths) > 1 or not lengths <= {len(DAYS), len(self.granularity)}:
            return error("badArgument")
        specs = sorted({spec for record in self.records.values() for spec in record.sets})
        if not specs and (verb == "ListSets" or "set" in arguments):
            return error("noSetHierarchy")
        if verb == "ListSets":
            entries, show = specs, "<set><setSpec>{0}</setSpec><setName>On {0}</setName></set>".format
        else:
            entries = [record for record in self.records.values() if _matches(record, arguments)]
            show = Record.xml if verb == "ListRecords" else Record.header
        if not entries:
            return error("noRecordsMatch")
        end, token = offset + self.page_size, ""
        if end < len(entries):
            token = f"{len(self._tokens)}+/= &%2F%41"  # every character that a careless client mangles
            self._tokens[token] = (arguments, end)
        ending = f'<resumptionToken completeListSize="{len(entries)}">{escape(token)}</resumptionToken>'
        return f"<{verb}>{''.join(map(show, entries[offset:end]))}{ending}</{verb}>"


def _matches(record, arguments):
    until, wanted = arguments.get("until", "9999"), arguments.get("set")
    in_set = not wanted or any(f"{spec}:".startswith(f"{wanted}:") for spec in record.sets)
    return in_set and arguments.get("from", "") <= record.datestamp and record.datestamp[: len(until)] <= until


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_GET(self):
        self._serve(urlsplit(self.path).query)

    def do_POST(self):
        self._serve(self.rfile.read(int(self.headers["Content-Length"])).decode())

    def handle(self):
        with suppress(ConnectionError):
            super().handle()

    def log_message(self, *_):
        pass

    def _serve(self, query):
        reply = self.server.repository.reply(dict(parse_qsl(query)), dict(self.headers), self.command)
        time.sleep(reply.delay)
        self.send_response_only(reply.status)
        for name, value in ({"Content-Type": "text/xml", "Content-Length": len(reply.body)} | reply.headers).items():
            self.send_header(name, value)
        self.end_headers()
        body = reply.body[: len(reply.body) // 2] if reply.hang_up else reply.body
        for piece in [bytes([byte]) for byte in body] if reply.drip else [body]:
            self.wfile.write(piece)
            time.sleep(reply.drip)
        self.close_connection = reply.hang_up
