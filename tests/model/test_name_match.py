import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_match import compatible
from ontoshelf.model.name_parser import parse_name
from ontoshelf.resolve.people.blocking import blocks

TABLES = Mappings()


def names(text):
    return [parse_name(printed, TABLES) for printed in text.split(" | ")]


@pytest.mark.parametrize(
    "pair",
    [
        "Roe JK | Jane Kay Roe",
        "Roe, J K | ROE, JANE",
        "Prof. Jane Roe, PhD | Roe, Jane K., 1961-",
        "Tom Roe Jr. | Thomas Roe",
        "Yevgeny Orlov | Орлов Евгений Петрович",
        "Άννα Νικολάου | Nikolaou, A.",
        "Mª Carmen Quiroga | María del Carmen Quiroga",
        "Piet van 't Hof | van't Hof, P.",
        "Bill Quarles | William Quarles",
        "Pepe Quiroga | José Quiroga",
        "W. Ada Quarles | Ada Quarles",
        "Jürgen Möbius | Juergen Moebius",
        "Jürgen Quarles | J?rgen Quarles",
        "Gina dalla Riva | Dalla Riva, G.",
        "Gina Dalle Rive | Rive, Gina dalle",
        "Gina delle Rive | Delle Rive G",
        "Gina degli Orti | DEGLI ORTI, GINA",
        "Phillippa Quarles | Philippa Quarles",
        "Philippa Quarles | Philippa Quarless",
        "Philippa Quarles | Philippa Qarles",
        "Piet van der Stee | Stee, P. van der",
        "Stee van der, P. | Piet Van Der Stee",
        "Yves LeBrac | Yves Le Brac",
        "Xiao-Ling Zhou | Zhou Xiaoling",
        "Xiao Ling Zhou | Zhou, X.L.",
        "Xiaoling Zhou | Zhou XL",
        "周小玲 | Xiaoling Zhou",
        "Xiaoling Zhou (周小玲) | Zhou, Xiaoling",
        "Nguyen Thi Lan | Thi-Lan Nguyen",
        "Haruki Morisawa | Morisawa Haruki",
        "Ana Ruiz Soto | Ruiz, Ana",
        "Ana Quiroga Belmonte | A. Quiroga",
        "Quiroga-Belmonte, Ana | Ana Quiroga Belmonte",
        "Ana Quiroga y Belmonte | Quiroga Belmonte, A.",
        "ОРЛОВА ЮЛИЯ ПЕТРОВНА | Yuliya P. Orlova",
        "Orlova Anna Petrovna | Орлова А.П.",
        "Abd al-Rahman Saleh | Abdulrahman Saleh",
        "Samir Abdel Aziz | Abdelaziz, S.",
        "Samir al-Khatib | Samir Alkhatib",
        "Sean O'Rourke | Seán ORourke",
    ],
)
def test_variants_are_compatible_and_meet(pair):
    a, b = names(pair)
    assert compatible(a, b, TABLES) and compatible(b, a, TABLES)
    assert blocks([a, b], TABLES) == [[0, 1]]


@pytest.mark.parametrize(
    "pair",
    [
        "David B. Roe | David S. Roe",
        "Jane Roe | John Roe",
        "Daniel Quarles | Daniela Quarles",
        "Tom Roe Jr. | Tom Roe Sr.",
        "Roe, Tom, 1801-1870 | Roe, Tom, 1931-",
        "Xiaoming Zhou | Xiaoping Zhou",
        "Jian Zhou | Jian-Min Zhou",
        "Jian Xin Zhao | Xin Zhao",
        "Y. C. Zhou | Yan Zhou",
        "Yu-Huang Chiu | Yu Huang",
        "Wei Wang (王伟) | Wei Wang (王薇)",
        "J. Quarles | J. Qarles",
        "Anonymous | Anonymous",
        "Unknown Author | Unknown Author",
    ],
)
def test_other_people_are_not(pair):
    assert not compatible(*names(pair), TABLES)


def test_a_user_can_add_a_nickname():
    tables = Mappings((("nicknames.tsv", "nickname\tname\nBasti\tSebastian\n"),))
    pair = names("Basti Roe | Sebastian Roe")
    assert compatible(*pair, tables) and not compatible(*pair, TABLES)


def test_a_variant_does_not_chain_two_large_blocks():
    crowd = [f"{given} {middle}. Roe" for given in ("William", "Bob") for middle in "ACDEFGHKLM"]
    found = blocks(names(" | ".join([*crowd, "Bill M. Roe"])), TABLES)
    assert len(found) == 2
    assert any({9, 20} <= set(block) for block in found)


NAMES = st.lists(st.sampled_from(["Ana", "A.", "Xiao", "Li", "Ruiz", "de", "Roe", ",", "Jr.", "Bill"]), max_size=5)


@given(NAMES, NAMES)
def test_compatibility_is_mutual(a, b):
    a, b = (parse_name(" ".join(words), TABLES) for words in (a, b))
    assert compatible(a, b, TABLES) == compatible(b, a, TABLES)
