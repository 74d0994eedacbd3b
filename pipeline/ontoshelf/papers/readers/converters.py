"""Old formats, turned into newer ones by programs that the user may have installed."""

import gzip
import io
import os
import shutil
import signal
import subprocess
import zlib
from pathlib import Path
from tempfile import TemporaryDirectory

from ontoshelf.model.errors import BadInput

SECONDS = 60.0
LARGEST_CONVERTED = 500_000_000

_ENCRYPTED_PACKAGE = "EncryptedPackage".encode("utf-16-le")
_WORD_STREAM = b"\xec\xa5"
_SECTOR = 512
# A document may neither run macros nor fetch what it links to.
_OFFICE_SETTINGS = """<?xml version="1.0"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution"><value>true</value></prop>
<prop oor:name="BlockUntrustedRefererLinks"><value>true</value></prop></item>
</oor:items>"""


def postscript_to_pdf(data: bytes) -> bytes:
    program = _find(("gs", "gswin64c"), "reading PostScript needs Ghostscript: install it, or convert the file to PDF")
    arguments = ["-dSAFER", "-dBATCH", "-dNOPAUSE", "-dQUIET", "-sDEVICE=pdfwrite", "-sOutputFile=paper.pdf", "-f"]
    with TemporaryDirectory() as folder:
        return _convert("Ghostscript", [program, *arguments], data, Path(folder, "paper.ps"), ".pdf")


def doc_to_docx(data: bytes) -> bytes:
    if _is_encrypted(data):
        raise BadInput("the Word document is encrypted: save a copy without its password")
    program = _find(
        ("soffice", "libreoffice"), "reading an old .doc file needs LibreOffice: install it, or save the file as DOCX"
    )
    with TemporaryDirectory() as folder:
        profile = Path(folder, "profile")
        (profile / "user").mkdir(parents=True)
        (profile / "user" / "registrymodifications.xcu").write_text(_OFFICE_SETTINGS)
        arguments = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", "--convert-to", "docx"]
        return _convert("LibreOffice", [program, *arguments], data, Path(folder, "paper.doc"), ".docx")


def gunzip(data: bytes) -> bytes:
    try:
        unzipped = gzip.GzipFile(fileobj=io.BytesIO(data)).read(LARGEST_CONVERTED + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise BadInput("the gzip file is cut off or damaged") from error
    if len(unzipped) > LARGEST_CONVERTED:
        raise BadInput(f"the file unzips to more than the limit of {LARGEST_CONVERTED // 1_000_000} MB")
    return unzipped


def _is_encrypted(data: bytes) -> bool:
    """A locked DOCX is wrapped in the old container; a locked .doc has a flag at the head of its main stream."""
    heads = (data[start : start + 12] for start in range(_SECTOR, len(data) - 12, _SECTOR))
    head = next((head for head in heads if head.startswith(_WORD_STREAM)), b"")
    return bool(head[11] & 1) if head else _ENCRYPTED_PACKAGE in data


def _find(names: tuple[str, ...], advice: str) -> str:
    if program := next(filter(None, map(shutil.which, names)), None):
        return program
    raise BadInput(advice)


def _convert(title: str, command: list[str], data: bytes, source: Path, suffix: str) -> bytes:
    """The program sees a fixed name in a folder of its own, never the user's file name."""
    source.write_bytes(data)
    result = source.with_suffix(suffix)
    if _run(title, [*command, source.name], source.parent) or not result.is_file():
        raise BadInput(f"{title} could not convert the file: it is cut off or damaged")
    if result.stat().st_size > LARGEST_CONVERTED:
        raise BadInput(f"the file converts to more than the limit of {LARGEST_CONVERTED // 1_000_000} MB")
    return result.read_bytes()


def _run(title: str, command: list[str], folder: Path) -> int:
    # Even with -dSAFER, PostScript may use the temporary folder; GS_OPTIONS could switch the protection off.
    environment = os.environ | {"TMPDIR": str(folder), "GS_OPTIONS": ""}
    null = subprocess.DEVNULL
    process = subprocess.Popen(
        command, cwd=folder, env=environment, stdin=null, stdout=null, stderr=null, start_new_session=True
    )
    try:
        return process.wait(SECONDS)
    except subprocess.TimeoutExpired:
        raise BadInput(f"{title} did not finish converting the file in {SECONDS:g} seconds") from None
    finally:
        if process.poll() is None:
            if hasattr(os, "killpg"):  # LibreOffice does its work in a child process
                os.killpg(process.pid, signal.SIGKILL)
            process.kill()
            process.wait()
