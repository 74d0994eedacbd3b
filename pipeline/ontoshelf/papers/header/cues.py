"""The headings and set phrases that mark out a header's parts."""

import re
from functools import lru_cache


def _heading(words: str, opening: str = r"A-Z\d(") -> re.Pattern[str]:
    """A heading on a line of its own, or one that leads into its text."""
    return re.compile(rf"(?:[\dI]{{1,2}}\.?[ |]*)?(?i:{words})(?:\s*[:.—–|-]+\s*|\s*$|\s+(?=[{opening}]))")


def _spaced(*words: str) -> str:
    return "|".join(" ?".join(word) for word in words)


ABSTRACT = _heading(
    _spaced("abstract", "summary")
    + "|(?:executive|structured) (?:summary|abstract)|synopsis|resumo|resumen|résumé|zusammenfassung|kurzfassung"
    "|riassunto|samenvatting|abstrak|аннотация|摘要"
)
KEYWORDS = _heading(
    _spaced("keywords", "keyword")
    + "|key[- ]?words(?: (?:and|&) phrases)?|index terms|subject terms|palavras[- ]chaves?|palabras[- ]claves?"
    "|mots[- ]cl[ée]f?s|schl(?:üssel|ag)wörter|parole chiave|ключевые слова",
    opening=r"\w",
)
INTRODUCTION = re.compile(
    rf"(?:(?:chapter )?[1I]\.?0?[ |.:]*)?(?:{_spaced('introduction')}|introdu(?:ção|cción|zione)|einleitung|введение)"
    r"(?:(?: and| &|:) [\w ]{3,30}|[.:])?$|(?-i:(?:1|I)\.?[ |]+[A-Z][A-Za-z ]{5,30}$)(?<=background)",
    re.I,
)
# Boxes that stand beside an abstract and look like one.
DIGEST = re.compile(
    rf"(?:{_spaced('highlights', 'graphicalabstract', 'articleinfo')}|(?:research|article) highlights"
    r"|key (?:points|messages?)"
    r"|(?:author|lay|simple|plain language|editors?['’]s?|non-technical) (?:summary|abstract)|significance statement"
    r"|in brief|(?:table of )?contents)\s*(?:$|:)",
    re.I,
)
SECTION = re.compile(
    r"(?:background|context|introduction|objectives?|aims?|purpose|motivation"
    r"|(?:materials?|patients|subjects) (?:and|&)"
    r" methods?|method(?:s|ology)?|design|settings?|participants|interventions?|results?|(?:principal )?findings"
    r"|discussion|conclusions?|interpretation|trial registration|funding)\b[\w /&]{0,25}(?:[:.]|$)",
    re.I,
)
NOTICE = re.compile(
    r"©|\bcopyright\b|\(c\) ?\d{4}|all rights reserved|creative commons|open.access article|^(?:received|accepted"
    r"|published|submitted|citation|cite this|how to cite|doi|edit(?:or|ed by)|academic editor|reviewed by)\b",
    re.I,
)
FOOTNOTE = re.compile(
    r"(?:(?:these|both|all|the|those)(?: \w+){0,2} )?(?:authors? )?(?:have |has |also )?"
    r"(?:contribut\w+ equally|equally contrib)"
    r"|\b(?:these|both) authors\b"
    r"|\bequal(?:ly)? contribut|\b(?:joint|co-?|shared?) ?(?:first|senior|last) author|\bdeceased\b"
    r"|(?:(?:authors?|address) (?:for|to whom) |to whom (?:all )?|address (?:all )?|\bfor )?\bcorrespond(?:ence|ing)\b"
    r"|\be-?mails?\b|\b(?:tel|fax|phone|telephone)\b[.:]|\borcid\b|\bfull list of author|\breceived\b|\breprints?\b"
    r"|^(?:for|on behalf of) the\b",
    re.I,
)
DEGREE = re.compile(
    r"partial fulfil|requirements? (?:for|of) the degree|for the (?:academic )?degree of|in candidacy for"
    r"|\b(?:thesis|dissertation)(?: \w+)? (?:submitted|presented)"
    r"|(?:doctoral|ph\.? ?d\.?|master['’]?s?|m\.?sc?\.?|bachelor['’]?s?)"
    r" (?:thesis|dissertation)|^(?:doctor|master|bachelor) of \w+|zur erlangung|pour (?:obtenir|l.obtention)"
    r"|thèse de doctorat|tesis doctoral|para (?:a )?obten[çc]|proefschrift|(?:master|bachelor|diplom)arbeit",
    re.I,
)
REPORT = re.compile(
    r"\b(?i:(?:tech(?:nical|\.)?|research|internal) (?:report|rep\.|memo(?:randum)?|note)|report (?=n[ou])"
    r"|(?:working|discussion) paper)"
    r"[,:]? ?(?i:no\.?|number|nr\.?|#)?:? ?((?:[A-Z][A-Za-z]*[-/ .]){0,4}[A-Z]*\d[\w/.-]*\w|\d)"
    r"|^((?:[A-Z]+[-/]){0,3}TR[-/ ]?\d[\w/.-]*)$"
)


@lru_cache(maxsize=2_000)
def cue(text: str) -> str:
    """The kind of heading or phrase that opens a line."""
    head = text[:80]
    if head[:1].islower() and head[1:2] != " ":  # the middle of a sentence
        return ""
    for name, pattern in _CUES:
        if pattern.match(head):
            return name
    return ""


_CUES = (
    ("digest", DIGEST),
    ("abstract", ABSTRACT),
    ("keywords", KEYWORDS),
    ("introduction", INTRODUCTION),
    ("section", SECTION),
    ("notice", NOTICE),
)
