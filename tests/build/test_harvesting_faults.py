"""The faults of real servers, each over HTTP."""

import gzip
import re

import pytest

from ontoshelf.model import xml_repair
from tests.harvest.bench import bench_fixture  # noqa: F401
from tests.harvest.repository import NOW, Record, Reply, Repository, envelope, error

ALWAYS = 1000


def with_token(token):
    return lambda body: re.sub(rb"[^>]*(?=</resumptionToken>)", token, body, count=1)


def without_records(body):
    return re.sub(rb"<record>.*</record>", b"", body)


def gaps(bench):
    times = [request.time for request in bench.repository.asked() if request.page == 2]
    return [times[n + 1] - times[n] for n in range(len(times) - 1)]


PASSING = {
    **{str(status): Reply(b"Oops", status) for status in (429, 500, 502, 503, 504)},
    "500 claiming no records": Reply(envelope(error("noRecordsMatch")), 500),
    "Retry-After on a 500": Reply(status=500, headers={"Retry-After": "9999"}),
    "unreadable Retry-After": Reply(status=503, headers={"Retry-After": "soon"}),
    "connection lost": lambda body: Reply(body, hang_up=True),
    "HTML": b"<!DOCTYPE html><html><body>Back soon<br></body></html>",
    "XHTML": b"<html><body>Back soon</body></html>",
    "empty": b"",
    "cut off": lambda body: body[: body.rindex(b"<record>")],
    "cut-off gzip": lambda body: gzip.compress(body)[:-30],
    "no answer": envelope(""),
    "another verb": envelope("<Identify/>"),
}


@pytest.mark.parametrize("reply", PASSING.values(), ids=PASSING)
def test_a_failed_page_is_asked_for_again(bench, reply):
    bench.repository.spoil(reply, page=2, times=2)
    assert bench.harvest().complete
    assert bench.intact()
    assert bench.pages() == [1, 2, 2, 2, 3]


@pytest.mark.parametrize("reply", PASSING.values(), ids=PASSING)
def test_a_page_that_keeps_failing_leaves_a_resumable_harvest(bench, reply):
    bench.repository.spoil(reply, page=2, times=ALWAYS)
    result = bench.harvest()
    assert (result.complete, result.failed, result.received) == (False, False, 10)
    assert "tried 4 times" in result.cause
    assert (bench.status()["mark"], bench.status()["resumable"]) == ("", True)
    bench.repository.heal()
    assert bench.harvest().complete
    assert bench.intact()
    assert bench.pages() == [2, 3]


@pytest.mark.parametrize("slowness", [{"delay": 5}, {"drip": 0.01}])
def test_a_silent_or_dripping_server_times_out(bench, slowness):
    bench.repository.spoil(lambda body: Reply(body, **slowness), page=2)
    assert bench.harvest({"timeout": 0.2}).complete
    assert bench.pages().count(2) >= 2


def test_pauses_grow(bench):
    bench.repository.spoil(Reply(status=503), page=2, times=3)
    bench.harvest({"pause": 0.02})
    assert all(gap >= least for gap, least in zip(gaps(bench), (0.02, 0.04, 0.08), strict=True))


@pytest.mark.parametrize(
    ("status", "headers"),
    [
        (503, {"Retry-After": "1"}),
        (429, {"Retry-After": "Fri, 10 May 2024 12:00:01 GMT", "Date": "Fri, 10 May 2024 12:00:00 GMT"}),
    ],
)
def test_retry_after_is_honoured(bench, status, headers):
    bench.repository.spoil(Reply(status=status, headers=headers), page=2)
    assert bench.harvest().complete
    assert gaps(bench)[0] >= 1


@pytest.mark.parametrize("wait", ["9999", "Fri, 10 May 2999 12:00:00 GMT"])
@pytest.mark.parametrize(("verb", "page", "pages"), [("ListRecords", 2, [1, 2]), ("Identify", 0, [])])
def test_too_long_a_wait_stops_the_harvest(bench, wait, verb, page, pages):
    bench.repository.spoil(Reply(status=503, headers={"Retry-After": wait}), page, verb)
    result = bench.harvest()
    assert (result.complete, result.failed, bench.pages()) == (False, False, pages)
    assert "longest_wait" in result.cause
    assert bench.harvest().complete
    assert bench.intact()


@pytest.mark.parametrize("status", [401, 403, 404])
@pytest.mark.parametrize("page", [1, 2])
def test_a_refusal_is_not_retried(bench, status, page):
    bench.repository.spoil(Reply(b"No", status), page)
    result = bench.harvest()
    assert (result.complete, result.failed, len(bench.pages())) == (False, page == 1, page)
    assert str(status) in result.cause


def test_an_unreachable_repository_fails(bench):
    with Repository() as gone:
        bench.repository = gone
    result = bench.harvest()
    assert result.failed
    assert "refused" in result.cause


@pytest.mark.parametrize("status", [200, 404, 422])
def test_no_records_is_a_success(bench, status):
    bench.repository.spoil(Reply(envelope(error("noRecordsMatch")), status))
    assert bench.harvest().complete
    assert (bench.titles(), bench.status()["mark"]) == ({}, NOW)


@pytest.mark.parametrize("code", ["badVerb", "badArgument", "badResumptionToken", "homeMade"])
@pytest.mark.parametrize("status", [200, 422])
def test_other_errors_fail_with_the_message(bench, code, status):
    bench.repository.spoil(Reply(envelope(error("noRecordsMatch") + error(code, "Ask the keeper")), status))
    result = bench.harvest()
    assert result.failed
    assert f"{code}: Ask the keeper" in result.cause


def test_a_wrong_format_names_those_on_offer(bench):
    result = bench.harvest(prefix="marc")
    assert result.failed
    assert "formats on offer: oai_dc" in result.cause


def test_a_set_needs_a_repository_with_sets(bench):
    result = bench.harvest(set_spec="maps")
    assert result.failed
    assert "noSetHierarchy" in result.cause


@pytest.mark.parametrize("status", [200, 422, 500])
def test_an_expired_token_restarts_the_list_unchanged(bench, status):
    bench.repository.spoil(Reply(envelope(error("badResumptionToken")), status), page=3)
    assert bench.harvest({"stale_pages": 1}, since="2023-01-01").complete
    assert bench.intact()
    assert bench.pages() == [1, 2, 3, 1, 2, 3]
    assert bench.repository.asked()[3].arguments == bench.repository.asked()[0].arguments


def test_restarts_are_limited(bench):
    bench.repository.spoil(envelope(error("badResumptionToken")), page=2, times=ALWAYS)
    result = bench.harvest({"restarts": 2})
    assert (result.complete, result.failed, bench.pages()) == (False, False, [1, 2] * 3)


@pytest.mark.parametrize(("page", "sized", "complete"), [(2, True, False), (3, True, True), (3, False, False)])
def test_a_token_loop_is_complete_only_with_the_announced_count(bench, page, sized, complete):
    def unsized(body):
        return body if sized else body.replace(b"completeListSize", b"cursor")

    bench.repository.spoil(lambda body: unsized(with_token(b"0+/= &amp;%2F%41")(body)), page)
    bench.repository.spoil(unsized, times=ALWAYS)
    result = bench.harvest()
    assert (result.complete, len(bench.titles()), len(bench.pages())) == (complete, min(page * 10, 25), page)
    assert "loop" in (result.warnings[0] if complete else result.cause)
    assert not bench.status()["resumable"]


@pytest.mark.parametrize("records", ["", Record("oai:test:0").xml(), "<record><header/></record>"])
def test_endless_tokens_without_new_records_stop(bench, records):
    def page(_):
        return envelope(f"<ListRecords>{records}<resumptionToken>{len(bench.pages())}</resumptionToken></ListRecords>")

    bench.repository.spoil(page, times=ALWAYS)
    result = bench.harvest()
    assert not result.complete
    assert "no new record" in result.cause
    assert len(bench.pages()) == 4 + bool(records)


def test_an_empty_page_is_followed_and_a_shortfall_reported(bench):
    bench.repository.spoil(without_records, page=2)
    result = bench.harvest()
    assert (result.complete, bench.pages()) == (True, [1, 2, 3])
    assert result.warnings == ("the list ended after 15 of the 25 records announced",)
    assert bench.harvest({"full_list_days": 0}).warnings == ()
    assert bench.intact()


@pytest.mark.parametrize("token", [b"\n  ", b"beyond"])
def test_a_last_token_that_is_blank_or_yields_no_records_ends_the_list(bench, token):
    bench.repository.spoil(with_token(token), page=3)
    bench.repository.spoil(lambda body: body.replace(b"badResumptionToken", b"noRecordsMatch"), times=ALWAYS)
    assert bench.harvest().complete
    assert bench.intact()
    assert len(bench.pages()) == 3 + bool(token.strip())


@pytest.mark.parametrize(
    ("sent", "meant", "kind"),
    [
        (b"a\x0bb\x00", "ab", xml_repair.CONTROLS),
        (b"a&#11;b&#x1F;&#xFFFE;", "ab", xml_repair.CONTROLS),
        (b"&#xD835;&#xDC9C; &#55349;", "\U0001d49c ", xml_repair.SURROGATES),
        (b"\xed\xa0\xb5\xed\xb2\x9c", "\U0001d49c", xml_repair.SURROGATES),
        (b"A & B &amp; &#233; &own; <![CDATA[& &nbsp;]]>", "A & B & é &own; & &nbsp;", xml_repair.AMPERSANDS),
        (b"a&nbsp;&eacute;&LT;&lt;", "a\xa0é<<", xml_repair.ENTITIES),
        (b"\x93caf\xe9\x94 \xc3\xa9", "“café” é", xml_repair.STRAY_BYTES),
    ],
)
def test_damaged_text_is_repaired_and_its_neighbours_left_alone(bench, sent, meant, kind):
    bench.repository.add(Record("oai:test:12", "HERE"))
    bench.repository.spoil(lambda body: body.replace(b"HERE", sent), page=2)
    result = bench.harvest()
    bench.repository.add(Record("oai:test:12", meant))
    assert (result.complete, result.repairs) == (True, {kind: 1})
    assert bench.intact()
    assert bench.db.execute("SELECT id FROM item WHERE repairs != ''").fetchall() == [("oai:test:12",)]


WARNING = b"<br />\n<b>Warning</b>: Undefined index in <b>oai.php</b> on line <b>7</b><br />\n"
WRAPPINGS = {
    "BOM": (lambda body: b"\xef\xbb\xbf" + body, 0),
    "blank lines": (lambda body: b"\n\n" + body, 1),
    "PHP warnings": (lambda body: WARNING + body + WARNING, 1),
    "gzip unannounced": (gzip.compress, 0),
    "gzip announced": (lambda body: Reply(gzip.compress(body), headers={"Content-Encoding": "gzip"}), 0),
    "gzip only announced": (lambda body: Reply(body, headers={"Content-Encoding": "gzip"}), 0),
    "wrong charset": (lambda body: Reply(body, headers={"Content-Type": "text/html; charset=ISO-8859-1"}), 0),
    "Retry-After on a 200": (lambda body: Reply(body, headers={"Retry-After": "9999"}), 0),
    "datestamps without Z": (lambda body: body.replace(b"Z</", b"</"), 0),
    "odd setSpec": (lambda body: body.replace(b"</header>", b"<setSpec>? ?</setSpec></header>"), 0),
    "extra elements": (lambda body: body.replace(b"</dc:title>", b"</dc:title><volume>3</volume>"), 0),
}


@pytest.mark.parametrize(("wrap", "repairs"), WRAPPINGS.values(), ids=WRAPPINGS)
def test_odd_but_whole_pages_are_accepted(bench, wrap, repairs):
    bench.repository.spoil(wrap, page=2)
    result = bench.harvest()
    assert (result.complete, sum(result.repairs.values()), bench.pages()) == (True, repairs, [1, 2, 3])
    assert bench.intact()


def test_a_refused_time_of_day_is_dropped(bench):
    bench.harvest()
    bench.repository.heal()
    bench.repository.spoil(envelope(error("badArgument")))
    assert bench.harvest().complete
    assert [r.arguments["from"] for r in bench.repository.asked()] == ["2024-05-10T11:59:59Z", "2024-05-10"]


BREAKS = {
    "stray tag": lambda body: body.replace(b"part 12.", b"part <i>12."),
    "open CDATA": lambda body: body.replace(b"part 12.", b"<![CDATA[part 12."),
    "no end": lambda body: re.sub(rb"part 12\..*?</record>", b"", body),
    "no metadata": lambda body: re.sub(rb"(test:12<.*?</header>).*?</metadata>", rb"\1", body),
}


@pytest.mark.parametrize("damage", BREAKS.values(), ids=BREAKS)
def test_a_broken_record_is_set_aside_until_it_comes_whole(bench, damage):
    bench.repository.spoil(damage, page=2)
    result = bench.harvest()
    assert (result.complete, result.received, result.set_aside, result.warnings) == (False, 24, 1, ())
    assert bench.problems()["oai:test:12"].startswith(b"<record")
    assert bench.harvest().set_aside == 1
    assert bench.harvest({"full_list_days": 0}).complete
    assert bench.intact()
    assert not bench.problems()


@pytest.mark.parametrize("damage", [*BREAKS.values(), lambda body: body.replace(b"oai:test:12", b"")])
def test_a_broken_record_is_no_deletion(bench, damage):
    bench.harvest()
    bench.repository.spoil(damage, page=2)
    result = bench.harvest(full=True)
    assert (result.deleted, result.set_aside) == (0, 1)
    assert bench.intact()
    assert bench.harvest(full=True).complete


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_page_may_not_exceed_the_cap(bench, pack):
    bench.repository.spoil(lambda body: pack(body + b" " * 2**21), page=2)
    assert "max_page_mb" in bench.harvest({"max_page_mb": 1}).cause
    assert bench.pages() == [1, 2]


def test_redirects_are_followed(bench):
    with Repository(3) as moved:
        location = f"{moved.url}?verb=ListRecords&metadataPrefix=oai_dc"
        bench.repository.spoil(Reply(b"Moved", 301, {"Location": location}))
        assert bench.harvest().received == 3


def test_redirects_are_limited_and_stay_on_http(bench, tmp_path):
    (tmp_path / "page.xml").write_bytes(envelope(error("noRecordsMatch")))
    bench.repository.spoil(Reply(status=302, headers={"Location": (tmp_path / "page.xml").as_uri()}))
    assert "leaves http" in bench.harvest().cause
    bench.repository.spoil(Reply(status=302, headers={"Location": "/oai?verb=ListRecords"}), times=ALWAYS)
    assert "more than 10 redirects" in bench.harvest().cause


def test_a_token_too_long_for_get_is_posted(bench):
    bench.repository.spoil(Reply(status=414), page=2)
    assert bench.harvest().complete
    assert bench.intact()
    assert [request.method for request in bench.repository.asked()] == ["GET", "GET", "POST", "GET"]
