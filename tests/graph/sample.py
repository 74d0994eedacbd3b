"""A small invented collection."""

from msgspec.structs import replace

from ontoshelf.model.identity import Authorship, Copy, Entity, Link, Organization, Person, Retired, Source, Venue, Work
from ontoshelf.model.ids import source_id
from ontoshelf.model.name import Name
from ontoshelf.model.record import Acknowledgment, Contributor, Equation, Figure, Record
from ontoshelf.model.reference import Reference

SOURCE = "https://repository.example/oai"
ARTICLE, PREPRINT, CITED = "document/article", "document/preprint", "document/cited"
ADA, BO, UNIVERSITY, LAB = "person/ada", "person/bo", "organization/university", "organization/lab"
ada = Name("Quill, Ada", "Ada", "Quill", honorific="Dr", life_dates="1970-")
bo = Name("Bo van Reed", "Bo", "Reed", "van")
first, second = Contributor(ada, affiliations=("Tide Lab, ada@marsh.example",)), Contributor(bo)
others = (Contributor(bo, "editor"), Contributor(bo, "advisor"), Contributor(bo, "contributor"))
reference = Reference(
    "[1] C. Fen. Salt. 1999.",
    authors=(Name("C. Fen"),),
    editors=(bo,),
    title="Salt",
    container="Shores",
    date="1999",
    publisher="Marsh Press",
    place="Ely",
    institution="Marsh University",
    genre="Report",
    edition="2",
    note="In press",
    marker="1",
    contexts=("Salt moves [1].",),
)
article = Record(
    title='Tides of the "inner" marsh',
    other_titles=("Gezeiten",),
    authors=(first, second),
    contributors=others,
    type="JournalArticle",
    date="2020-03-14",
    venue="Marsh Letters",
    series="Tides",
    volume="4",
    issue="2",
    pages="1-9",
    number="7",
    degree="PhD",
    publisher="Marsh University",
    language="en",
    abstract="We measure tides.",
    keywords=("tides", "salt"),
    notes=("Write to ada@marsh.example.",),
    rights=("CC BY 4.0",),
    doi="10.5555/tides",
    url="https://repository.example/1",
    fulltext_url="https://repository.example/1.pdf",
    identifiers=(
        ("arxiv", "2003.00001"),
        ("pmid", "1"),
        ("pmcid", "PMC1"),
        ("handle", "1/1"),
        ("isbn", "9780000000002"),
        ("issn", "0000-0019"),
    ),
    related_dois=("10.5555/data",),
    citation="Marsh Letters 4",
    affiliations=("Tide Lab",),
    references=(reference,),
    figures=(Figure("figure", "Figure 1", "The marsh"), Figure("table", "Table 1", "Heights", ("Day",), ("h",))),
    equations=(Equation("1", "h = a t", ("h",)),),
    acknowledgments=(Acknowledgment("We thank Bo.", (bo,), (), ("T-1",)),),
)
preprint = Record(title="Marsh tides", authors=(first,), type="Preprint", date="2019-11")
cited = Record(title="Salt", authors=(Contributor(Name("C. Fen")),), type="Book", date="1999")


def copy(record, key):
    return Copy(
        replace(
            record,
            key=key,
            id=f"oai:example:{key}",
            source=SOURCE,
            format="oai_dc",
            datestamp="2021-01-01",
            sets=("tides",),
            repairs=("encoding",),
        )
    )


def links(other):
    return Link("similarTo", other, "similar wording", 0.75), Link("related", other, "shared authors", 0.5)


def entities() -> list[Entity]:
    credits = (Authorship(first, ADA, (LAB,)), *(Authorship(c, BO) for c in (second, *others)))
    return [
        Work(
            ARTICLE,
            article,
            (copy(article, "a1"), copy(article, "a2")),
            credits,
            venue="venue/letters",
            publisher=UNIVERSITY,
            organizations=(LAB,),
            funders=(UNIVERSITY,),
            acknowledged=((BO,),),
            cited=(CITED,),
            references=(CITED,),
            versions=(PREPRINT,),
            links=links(PREPRINT),
        ),
        Work(PREPRINT, preprint, (copy(preprint, "p1"),), credits[:1], version_of=(ARTICLE,), links=links(ARTICLE)),
        Work(CITED, cited, referenced_by=(ARTICLE,)),
        Person(
            ADA,
            ada,
            ("A. Quill",),
            "0000-0002-1825-0097",
            ("ada@marsh.example",),
            ("+1 555 0100",),
            ("1 Dyke Road",),
            ("https://marsh.example/ada",),
            (ARTICLE, PREPRINT),
            (BO,),
            (LAB,),
        ),
        Person(BO, bo, works=(ARTICLE,), coauthors=(ADA,)),
        Organization(UNIVERSITY, "Marsh University", ("MU",), "education", "00example", "Ely", parts=(LAB,)),
        Organization(LAB, "Tide Lab", parents=(UNIVERSITY,), members=(ADA,)),
        Venue("venue/letters", "Marsh Letters", ("0000-0019",)),
        Source(source_id(SOURCE), SOURCE),
        Retired("person/old", ADA),
        Retired("document/gone"),
    ]
