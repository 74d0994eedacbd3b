"""Find the passages that thank people or name the funding."""

import re
from collections.abc import Container, Iterator, Mapping, Sequence

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.body.headings import Heading
from ontoshelf.papers.body.prose import sentences
from ontoshelf.papers.body.spacing import is_paragraph, is_size, stands_out, step
from ontoshelf.papers.body.thanks import Thanks, names_funding, read_thanks
from ontoshelf.papers.layout import Line, Passage, join_lines

_MOST_LINES = 120
_EMPTY = re.compile(r"(?:not applicable|none(?: declared)?|nil|n/?a|no funding)\W*", re.I)
_CONTENTS = re.compile(r"[. ]*(?:\d+|[ivx]+)")
_NOTE = re.compile(
    r"\b(?:[Tt]his|[Oo]ur|[Tt]he)(?: present)? (?:work|research|study|project|paper|material)\b.{0,40}"
    r"\b(?:supported|funded|financed|sponsored)(?: in part)? by (?:the |an? )?(?:[A-Z]|grant)"
    r"|^\W*\d?(?:Partially s|Research s|Work s|S)upported (?:in part )?by\b"
    r"|\b(?:[Ww]e|[Tt]he authors?) (?:\w+ ){0,3}(?:thanks?|grateful to)\b"
)


def acknowledgments(
    lines: Sequence[Line],
    headings: Mapping[int, Heading],
    skipped: Container[int],
    passages: Sequence[Passage],
    mappings: Mappings,
) -> list[Thanks]:
    """The sections so headed; in a paper with none, the notes and sentences that say the same."""
    texts: dict[str, bool] = {}
    for place, heading in headings.items():
        if heading.part in ("acknowledgments", "funding") and place not in skipped:
            text = _section(lines, place, headings, skipped)
            of_funding = heading.part == "funding"
            if _is_statement(text) and (not of_funding or _names_sources(text)):
                texts.setdefault(text, of_funding)
    texts = {text: kind for text, kind in texts.items() if not any(text in other != text for other in texts)}
    texts = texts or dict.fromkeys(_notes(passages), False)
    return [read_thanks(text, mappings, of_funding=of_funding) for text, of_funding in texts.items()]


def _names_sources(text: str) -> bool:
    """A sentence about funding or a bare list of funders, as against a notice that there was none."""
    return names_funding(text) or (len(text) < 200 and not re.search(r"\b(?:[Nn]o|not|[Nn]one)\b", text))


def _is_statement(text: str) -> bool:
    return len(text) > 2 and not _EMPTY.fullmatch(text) and not text[0].islower()


def _section(lines: Sequence[Line], place: int, headings: Mapping[int, Heading], skipped: Container[int]) -> str:
    head = lines[place]
    rest = head.text[headings[place].end :].lstrip(" .:—–")
    if _CONTENTS.fullmatch(rest) or (not rest and _CONTENTS.fullmatch(head.text.split()[-1])):
        return ""
    own = [Line(rest, compound=head.compound)] if rest else []
    model = last = head
    for other in range(place + 1, min(place + _MOST_LINES, len(lines))):
        line = lines[other]
        ended = bool(own) and own[-1].text.endswith((".", "!"))
        if other in headings or other in skipped or line.role in ("heading", "caption", "row"):
            break
        # A heading that runs into its text may lend the first line its own size.
        if not own or (rest and other == place + 1 and not ended and 0 < head.size - line.size < 1.5):
            model = line
        elif _ends(head, model, last, line, ended, run_in=bool(rest)):
            break
        elif not is_size(line, model.size) or (line.page == last.page and line.right < last.left):
            continue
        own.append(last := line)
    return join_lines(own).text


def _ends(head: Line, model: Line, last: Line, line: Line, ended: bool, *, run_in: bool) -> bool:
    if is_paragraph(line):
        return run_in or stands_out(line, model)
    apart = line.block != last.block
    headed = len(line.text) < 60 and line.text[-1] not in ".,;" and (apart or line.font == head.font != model.font)
    if not ended:
        return is_size(line, head.size) and headed and line.font == head.font != model.font
    labelled = bool(re.match(r"[A-Z][\w’' -]{3,40}:|©", line.text))
    turned = step(last, line) is None and not re.search(r"thank|grateful|support|fund|grant", line.text)
    return (
        headed or labelled or stands_out(line, model) or not is_size(line, model.size) or (apart and (run_in or turned))
    )


def _notes(passages: Sequence[Passage]) -> Iterator[str]:
    for passage in passages:
        if any(word in passage.text for word in ("upported", "funded", "financed", "sponsored", "thank", "grateful")):
            found = [sentence for sentence in sentences(passage.text) if _NOTE.search(sentence)]
            if found:
                yield " ".join(found).lstrip("*∗†‡§¶. 0123456789")
