from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.grounds import Use
from ontoshelf.model.ledger import Ledger
from ontoshelf.model.registry import Registered, Registry
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.organizations.resolution import resolve_organizations

REGISTRY = Registry(
    (
        Registered(
            "0aaaaaa01", "University of Wexmoor", ("Universität Wexmoor",), ("UWX",), "education", "Wexmoor", "GB"
        ),
        Registered("0aaaaaa02", "Harlowe University", city="Dunmere", country="US"),
        Registered("0aaaaaa03", "Harlowe University", city="Port Ansel", country="AU"),
        Registered("0aaaaaa04", "Tarnby Polytechnic", country="GB", successors=("0aaaaaa01",), status="inactive"),
        Registered("0aaaaaa05", "Brightwater Marine Institute", city="Wexmoor", country="GB", parents=("0aaaaaa01",)),
        Registered("0aaaaaa06", "Quillon Research Foundation", country="CH", parents=("0aaaaaa07",)),
        Registered("0aaaaaa07", "Vantrell Science Academy", country="CH", parents=("0aaaaaa06",)),
        Registered("0aaaaaa08", "Kestrel University of Mining", city="Wexmoor", country="GB"),
        Registered("0aaaaaa09", "Kestrel University of Mining (Tarnby)", country="GB"),
        Registered("0aaaaaa10", "VA Dunmere Medical Center", city="Dunmere", country="US"),
    )
)


def resolve(*texts, role="affiliation", registry=None, ledger=None):
    """The organizations that each text names."""
    uses = [Use(role, text) for text in texts]
    organizations, named = resolve_organizations(Counter(uses), ledger or Ledger(), Options(registry=registry))
    by_id = {organization.id: organization for organization in organizations}
    for organization in organizations:
        assert all(organization.id in by_id[parent].parts for parent in organization.parents)
        assert all(organization.id in by_id[part].parents for part in organization.parts)
    return [[by_id[id] for id in named[use]] for use in uses]


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Dept. of Botany, Harlowe University, Dunmere, OH 43001, USA", ["Dept. of Botany", "Harlowe University"]),
        (
            "Department of Soil, Water and Air, Harlowe University",
            ["Department of Soil, Water and Air", "Harlowe University"],
        ),
        ("Harlowe University School of Law", ["Harlowe University", "School of Law"]),
        ("Harlowe University Botany Department", ["Harlowe University", "Botany Department"]),
        ("Department of Botany University of Wexmoor", ["Department of Botany", "University of Wexmoor"]),
        ("Harlowe University and University of Wexmoor", ["Harlowe University", "University of Wexmoor"]),
        ("Harlowe University, Dunmere, USA; Zentrix, Tarnby, UK", ["Harlowe University", "Zentrix"]),
        ("Wexmoor University of Science and Technology", ["Wexmoor University of Science and Technology"]),
        ("Professor and Head, Division of Surgery, Tarnby Hospital", ["Division of Surgery", "Tarnby Hospital"]),
        ("2 Robotics Group, ZQX, 14 College Road, Tarnby, UK", ["Robotics Group", "ZQX"]),
        ("Zentrix Labs, Inc., Dunmere, OH", ["Zentrix Labs"]),
        ("Harlowe University 2 Department of Botany, , Dunmere", ["Harlowe University", "Department of Botany"]),
        ("HarloweUniversity, Dunmere", ["Harlowe University"]),
        ("---", ["---"]),
    ],
)
def test_an_affiliation_gives_its_names(text, names):
    assert [organization.name for organization in resolve(text)[0]] == names


def test_a_department_is_part_of_its_faculty_and_its_institution():
    (department, faculty, university), (again, same), (other, _) = resolve(
        "Department of Botany, Faculty of Science, University of Wexmoor, Wexmoor, UK",
        "Dept. of Botany, Univ. of Wexmoor",
        "Department of Botany, Harlowe University",
    )
    assert (again, same) == (department, university)
    assert other != department
    assert set(department.parents) == {faculty.id, university.id}
    assert (university.name, university.aliases) == ("University of Wexmoor", ("Univ. of Wexmoor",))
    assert university.address == "Wexmoor, UK"


@pytest.mark.parametrize(
    ("texts", "count"),
    [
        (["Harlowe University, Dunmere, USA", "Harlowe University, Port Ansel, Australia"], 2),
        (["Harlowe College, Dunmere", "Harlowe College, Tarnby"], 2),
        (
            ["University of Oregon, Dunmere, OR", "University of Oregon, Tarnby, OR", "University of Oregon at Tarnby"],
            2,
        ),
        (["Harlowe University", "University of Harlowe"], 2),
        (["Department of Botany", "Department of Botany, Tarnby, UK"], 2),
        (["Harlowe University, Dunmere, OH", "HARLOWE UNIVERSITY", "The Harlowe Univ., U.S.A."], 1),
        (["Universität Wexmoor, Wexmoor, Deutschland", "University of Wexmoor, Tarnby, Germany"], 1),
        (["Quillon Research Foundation (QRF)", "QRF"], 1),
    ],
)
def test_name_and_place_decide(texts, count):
    assert len({found[0].id for found in resolve(*texts)}) == count


@pytest.mark.parametrize(
    ("role", "text", "name"),
    [
        ("publisher", "Tarnby : Quill, Marsh and Daughters, 1998", "Quill, Marsh and Daughters"),
        ("publisher", "Dunmere, Ohio. Harlowe University", "Harlowe University"),
        ("publisher", "University of Wexmoor Press", "University of Wexmoor Press"),
        ("author", "Harlowe University. Department of Botany", "Department of Botany"),
        ("author", "Freedonia. Senate. Committee on Tides", "Freedonia. Senate. Committee on Tides"),
        ("funder", "Quillon Research Foundation, grant no. 12-345", "Quillon Research Foundation"),
    ],
)
@pytest.mark.parametrize("registry", [None, REGISTRY])
def test_the_first_organization_is_the_one_meant(role, text, name, registry):
    assert resolve(text, role=role, registry=registry)[0][0].name == name


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("Dept. of Botany, Univ. of Wexmoor, UK", ["0aaaaaa01"]),
        ("Universitaet Wexmoor", ["0aaaaaa01"]),
        ("University of Wexmor, UK", ["0aaaaaa01"]),
        ("Harlowe University, Port Ansel, Australia", ["0aaaaaa03"]),
        ("Harlowe University, Dunmere, OH", ["0aaaaaa02"]),
        ("Harlowe University", []),
        ("Kestrel University of Mining (Tarnby), UK", ["0aaaaaa09"]),
        ("Kestrel University of Mining, Wexmoor, UK", ["0aaaaaa08"]),
        ("Veterans Affairs Dunmere Medical Center, Dunmere, OH", ["0aaaaaa10"]),
        ("Tarnby Polytechnic, England", ["0aaaaaa01"]),
        ("Brightwater Marine Institute, Wexmoor, UK", ["0aaaaaa05"]),
        ("Wexmoor Bakery, Wexmoor, UK", []),
        ("University of Wexmoor, UK; Harlowe University, Dunmere, USA", ["0aaaaaa01", "0aaaaaa02"]),
    ],
)
def test_linking(text, ids):
    assert [each.ror for each in resolve(text, registry=REGISTRY)[0] if each.ror] == ids


def test_the_registry_gives_parents_but_no_cycle():
    texts = [each.name for each in REGISTRY.organizations if each.id[-1] in "1567"]
    (university,), (institute,), (foundation,), (academy,) = resolve(*texts, registry=REGISTRY)
    assert institute.parents == (university.id,)
    assert len(foundation.parents + academy.parents) == 1


def test_ids_survive_adding_and_removing_a_registry():
    ledger, texts = Ledger(), ("Department of Botany, Univ. of Wexmoor, UK", "Harlowe University, Dunmere, OH")
    runs = [resolve(*texts, registry=registry, ledger=ledger) for registry in (None, REGISTRY, None)]
    before, linked, after = ([each.id for found in run for each in found] for run in runs)
    assert before == linked == after
    assert runs[1][0][1].ror == "0aaaaaa01"


PIECES = [
    "Harlowe University",
    "Dept. of Botany",
    "UWX",
    "Tarnby",
    "USA",
    "OH",
    " and ",
    ", ",
    "; ",
    "(",
    ")",
    ". ",
    "北",
    "the",
    " ",
]


@given(st.lists(st.lists(st.sampled_from(PIECES), min_size=1).map("".join), min_size=1, max_size=4), st.booleans())
def test_any_text_names_something_whatever_the_order(texts, linked):
    for role in ("affiliation", "publisher"):
        options = {"role": role, "registry": REGISTRY if linked else None}
        found = resolve(*texts, **options)
        assert all(found)
        assert found == resolve(*reversed(texts), **options)[::-1]
