"""The people in a header, each with affiliations and ways to reach them."""

import re

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name import Name
from ontoshelf.model.name_lists import parse_names
from ontoshelf.model.record import Contributor, Record
from ontoshelf.papers.header import contacts
from ontoshelf.papers.header.affiliation_parts import split_affiliation
from ontoshelf.papers.header.affiliations import Affiliation, link, split_affiliations
from ontoshelf.papers.header.byline import Author, read_byline, with_whole_family
from ontoshelf.papers.header.labelled import Header
from ontoshelf.papers.header.lexicon import names_organization
from ontoshelf.papers.header.models import Models
from ontoshelf.papers.header.named_affiliations import named_affiliations
from ontoshelf.papers.header.words import by_row, text_of
from ontoshelf.papers.layout import Layout

_ON_BEHALF = re.compile(r"^(?:for|on behalf of)(?: the)? ", re.I)


def read_credits(header: Header, layout: Layout, mappings: Mappings, models: Models) -> Record:
    byline = read_byline(header.words("author"), mappings, models, header.name_starts)
    authors = [author for author in byline if not _ON_BEHALF.match(author.name.printed)]
    linked, unlinked = _affiliations(header, authors, layout)
    whole = " ".join(line.text for line in (*layout.furniture, *layout.lines))
    text = " ".join(row[0].line.text for row in by_row(word for word, _ in header.labelled))
    phone, homepage = contacts.phone_and_homepage(header) if len(authors) == 1 else ("", "")
    details = zip(authors, linked, contacts.emails(authors, text), contacts.orcids(authors, layout), strict=True)
    credited = (
        Contributor(
            with_whole_family(author.name, whole),
            affiliations=tuple(dict.fromkeys(own)),
            address=split_affiliation(own[0], models).address if own else "",
            email=email,
            orcid=orcid,
            phone=phone,
            homepage=homepage,
        )
        for author, own, email, orcid in details
    )
    groups = (_ON_BEHALF.sub("", author.name.printed) for author in byline if author not in authors)
    others = [Contributor(Name(group, kind="organization"), "contributor") for group in groups]
    advisors = map(text_of, by_row(header.words("advisor")))
    others += [Contributor(name, "advisor") for text in advisors for name in parse_names(text, mappings)]
    return Record(authors=tuple(credited), contributors=tuple(others), affiliations=tuple(unlinked))


def _affiliations(header: Header, authors: list[Author], layout: Layout) -> tuple[list[list[str]], list[str]]:
    """Each author's, or else those of no one. Beside linked ones, a spare one is an editor's or a repetition."""
    words = header.words("affiliation", "address")
    if words and header.is_title_page:  # which spreads one affiliation over the page
        return [[", ".join(dict.fromkeys(map(text_of, by_row(words))))] for _ in authors], []
    found = split_affiliations(words)
    linked = link(authors, found, layout.lines)
    marked = [
        bool(own) and all(_is_marked(one, author) for one in own) for author, own in zip(authors, linked, strict=True)
    ]
    texts = [[one.text for one in own] for own in linked]
    if not all(marked):
        byline = {word.line for author in authors for word in author.words}
        named = named_affiliations([author.name for author in authors], layout.lines, byline)
        texts = [own if sure else stated or own for own, sure, stated in zip(texts, marked, named, strict=True)]
    return texts, [] if any(texts) else [one.text for one in found]


def _is_marked(affiliation: Affiliation, author: Author) -> bool:
    """Tied by a marker, and more than a list of those who share it."""
    return (
        bool(affiliation.markers)
        and names_organization(affiliation.text)
        and author.name.family not in affiliation.text
    )
