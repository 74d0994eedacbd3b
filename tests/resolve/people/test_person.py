import pytest

from ontoshelf.resolve.people.person import describe_person
from tests.resolve.people.collection import who


@pytest.mark.parametrize(
    ("printed", "canonical"),
    [
        ("Roe J | Roe J | Jane Roe | Roe, Jane K.", "Jane K. Roe"),
        ("Chris Roe | Chris Roe | Christopher Roe", "Christopher Roe"),
        ("Jurgen Mobius | Juergen Moebius | Juergen Moebius | Jürgen Möbius", "Jürgen Möbius"),
        ("Philip Quarles | Philip Quarles | Phillip Quarles", "Philip Quarles"),
        ("Ana Ruiz | Ana Ruiz | Ruiz Soto, Ana", "Ana Ruiz Soto"),
        ("IAN DEWITT | Ian DeWitt", "Ian DeWitt"),
        ("J?rgen Roe | J?rgen Roe | Jürgen Roe", "Jürgen Roe"),
        ("Xiaoling Zhou | Xiaoling Zhou | Zhou, X. L. | Xiao-ling Zhou", "Xiaoling Zhou"),
    ],
)
def test_the_canonical_name(printed, canonical):
    forms = [who(name) for name in printed.split(" | ")]
    person = describe_person("person/1", forms)
    assert person.name.display == canonical
    assert set(person.aliases) == set(printed.split(" | ")) - {canonical}
    assert describe_person("person/1", forms[::-1]) == person


def test_dates_and_a_native_form_are_kept_from_any_mention():
    person = describe_person("person/1", [who("Xiaoling Zhou (周小玲)"), who("Zhou, X., 1961-")])
    assert (person.name.life_dates, person.name.native) == ("1961-", "周小玲")
    assert "周小玲" in person.aliases
