"""The kind of work that a reference cites, from the fields that it has."""

import re
from collections.abc import Mapping

from ontoshelf.model.reference import Reference
from ontoshelf.model.text import fold

_GENRES = {
    "MastersThesis": r"master|\bm ?(?:sc?|a|phil)\b|mestrado|maestria|maitrise|magister|diplom",
    "DoctoralThesis": r"\bph ?d\b|\bd ?phil\b|do[cku]+tor|habilitation|\bdiss(?:ertation)?\b",
    "Thesis": r"\bt(?:h?esis|h?ese|esi)\b|memoire|dissertac",
    "Patent": r"patent",
    "WorkingPaper": r"(?:working|discussion) paper",
    "Preprint": r"preprint",
    "TechnicalReport": r"report|\brep\b|\btech|\btr\b|memo|bericht|rapport|informe|relatorio",
}
_MEETING = re.compile(
    r"\b(?:proc|proceedings|conf|symp|actes|actas|anais)\b|conferen|symposi|congres|meeting|tagung|collo[qc]"
)
_PREPRINTS = re.compile(r"(?:arxiv|corr|biorxiv|medrxiv|ssrn)\b")


def container_kind(reference: Reference) -> str:
    if not reference.container:
        return ""
    return "journal" if reference.type in ("JournalArticle", "Preprint", "WebPage") else "book"


def kind_of_work(parts: Mapping[str, list[str]], container_kind: str, has_url: bool, on_arxiv: bool) -> str:
    has = parts.keys()
    genre, container = (fold(" ".join(parts[label])) if label in has else "" for label in ("genre", "container"))
    if genre and (kind := next((kind for kind, words in _GENRES.items() if re.search(words, genre)), "")):
        return kind
    if _PREPRINTS.match(container):
        return "Preprint"
    if container or (container_kind and "volume" in has):
        is_meeting = bool(_MEETING.search(container))
        if container_kind == "journal" and not (is_meeting and "volume" not in has):
            return "WebPage" if has_url and not has & {"volume", "issue", "pages"} else "JournalArticle"
        return "WorkshopPaper" if "workshop" in container else "ConferencePaper" if is_meeting else "BookArticle"
    if on_arxiv:
        return "Preprint"
    if "institution" in has:
        return "TechnicalReport"
    if "title" in has and has & {"publisher", "place", "edition", "editor"}:
        return "Book"
    return "WebPage" if has_url else ""
