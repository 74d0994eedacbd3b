"""Invented references, and the body of a paper in any format."""

from ontoshelf.model.mappings import Mappings
from ontoshelf.papers.body.reader import read_body
from ontoshelf.papers.paper import read_layout
from tests.papers.printing import Press, front, prose

WORKS = [
    "Abara, N., & Holm, P. (2011). Salt spray and the slow growth of mosses on the harbour walls of northern Europe. "
    "Journal of Coastal Botany, 14(2), 101-118.",
    "Brandt, K. (2015a). Walls as habitats. Lund: Tide Press.",
    "Brandt, K. (2015b). A second look at lime mortar, its pores, and the small plants that settle in them over time. "
    "Building Ecology, 3, 7-19.",
    "Costa, M., van der Veen, J., & Ito, S. (2019). Counting shoots from photographs taken at low tide by volunteers. "
    "Field Methods Quarterly, 41(1), 55-70.",
    "Dumas, É. (1998). Les mousses des quais. Revue des Littoraux, 9, 1-30.",
]


def body_of(document, name="paper.pdf"):
    data = document.finish() if isinstance(document, Press) else document.encode()
    return read_body(read_layout(name, data, Mappings()), Mappings())


def begun(*paragraphs, **options):
    press = Press(**options)
    front(press)
    press.heading("1 Introduction")
    for text in (prose(8), *paragraphs):
        press.paragraph(text)
    return press


def listed(press, works=WORKS, marker="", heading="References", hanging=14):
    if heading:
        press.heading(heading)
    for number, work in enumerate(works, 1):
        press.paragraph(marker.format(number) + work, 9, hanging=hanging)
    return press


def texts(body):
    return [reference.text for reference in body.references]


def contexts(body):
    return [list(reference.contexts) for reference in body.references]
