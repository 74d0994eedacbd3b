"""A JATS article, or one in the older NLM tag sets."""

from lxml import etree
from lxml.etree import _Element as Element
from msgspec.structs import replace

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.model.xml import parse_repaired
from ontoshelf.papers.layout import Layout
from ontoshelf.papers.readers.jats.body import Prose, equations, figures
from ontoshelf.papers.readers.jats.citations import read_reference
from ontoshelf.papers.readers.jats.front import read_front


def read_jats(data: bytes, mappings: Mappings) -> Layout:
    article = _article(parse_repaired(data)[0])
    entries = article.findall(".//ref-list/ref")
    prose = Prose(article, [entry.get("id", "") for entry in entries])
    references = [
        replace(reference, contexts=prose.contexts(entry.get("id", "")))
        for entry in entries
        if (reference := read_reference(entry, mappings)).text
    ]
    stated = replace(
        read_front(article, mappings),
        references=tuple(references),
        figures=figures(article),
        equations=equations(article),
    )
    return Layout(prose.lines, stated=stated)


def _article(root: Element) -> Element:
    """Without namespaces, and without the reviews and translations that are bound in with it."""
    etree.strip_tags(root, etree.Comment, etree.ProcessingInstruction)
    for element in root.iter("{*}*"):
        element.tag = element.tag.rpartition("}")[2]
    articles = [root] if root.tag == "article" else root.findall("article")
    if len(articles) > 1:
        raise BadInput(f"the XML holds {len(articles)} articles: give each a file of its own")
    if not articles or articles[0].find("front") is None:
        raise BadInput(f"the XML is not a JATS article: its root is <{root.tag}>, with no <front>")
    etree.strip_elements(articles[0], "sub-article", "response")
    return articles[0]
