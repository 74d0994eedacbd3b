import json

import pytest

from ontoshelf.model.errors import BadInput
from ontoshelf.model.mappings import Mappings
from ontoshelf.records.authority import read_authority

ORCID = "0000-0002-1825-0097"
WORKS = [{"title": "Tides of Tarnby", "authors": ["A. Roë", "Bo Lind"]}, {"title": "Salt marshes", "venue": "Coasts"}]
LINES = json.dumps({"id": 7, "name": "Roë, Ada", "aliases": ["Ada Finch"], "orcid": ORCID, "works": WORKS})
CSV = f"""ID,Name,Aliases,ORCID,Title,Authors,Venue
7,"Roë, Ada",Ada Finch,,Tides of Tarnby,A. Roë; Bo Lind,

7,"Roë, Ada",,https://orcid.org/{ORCID},Salt marshes,,Coasts
"""


def read(data):
    return read_authority("staff", data, Mappings())


@pytest.mark.parametrize(
    "data",
    [
        *(text.encode() for text in (LINES, f"[\n{LINES}\n]", LINES.replace('"id": 7', '"id": 7.0'))),
        *(CSV.encode(codec) for codec in ("utf-8", "utf-8-sig", "utf-16", "cp1252")),
        CSV.replace("Venue", "Journal").replace("\n7,", "\n7.0,", 1).encode(),
    ],
)
def test_all_forms_give_the_same_person(data):
    (person,) = read(data)
    assert (person.id, person.name.display, person.orcid) == ("7", "Ada Roë", ORCID)
    assert [alias.family for alias in person.aliases] == ["Finch"]
    assert [(work.title, work.venue, len(work.authors)) for work in person.works] == [
        ("Tides of Tarnby", "", 2),
        ("Salt marshes", "Coasts", 0),
    ]


def test_a_list_of_names_is_enough():
    assert [(person.id, person.works) for person in read(b"name\nBo Lind\nRoe, Ada\n")] == [
        ("ada roe", ()),
        ("bo lind", ()),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", 'column "name"'),
        ("name\n", "lists nobody"),
        ('{"name": "Bo Lind"}\n{"id": 2}', 'line 2: "name" is missing'),
        ('{"name": "Bo Lind"', "line 1: not valid JSON"),
        ('{"name": "Bo Lind", "works": ["Tides"]}', "list of records"),
        ("name,orcid\nBo Lind,0000-0002-1825-0098", "line 2: .* not a valid ORCID"),
        (f"id,name,orcid\n1,Bo Lind,{ORCID}\n2,Ada Roe,{ORCID}", "1 and 2 have the same ORCID"),
        ("id,name\n1,Lind, Bo", "line 2: more cells"),
        ("id,name\n1,Bo Lind\n1,Ada Roe", "line 3: .*two names"),
    ],
)
def test_errors_name_the_line_and_cause(text, cause):
    with pytest.raises(BadInput, match=f"staff cannot be read.*{cause}"):
        read(text.encode())


def test_another_code_page_is_refused():
    with pytest.raises(BadInput, match="save it as UTF-8"):
        read("name\nИванов Иван".encode("cp1251"))
