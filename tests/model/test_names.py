import pytest
from hypothesis import given
from hypothesis import strategies as st

from ontoshelf.model.mappings import Mappings
from ontoshelf.model.name_lists import parse_names, split_names
from ontoshelf.model.name_parser import parse_name

TABLES = Mappings()


@pytest.mark.parametrize(
    ("printed", "given", "surname"),
    [
        ("Roe, Jane K.", "Jane K.", "Roe"),
        ("Jane K Roe", "Jane K.", "Roe"),
        ("Roe JK", "J. K.", "Roe"),
        ("ROE JK", "J. K.", "Roe"),
        ("Roe, J K", "J. K.", "Roe"),
        ("J.K.Roe", "J. K.", "Roe"),
        ("JK Roe", "J. K.", "Roe"),
        ("jk roe", "J. K.", "Roe"),
        ("Roe, J. -K.", "J.-K.", "Roe"),
        ("ROE BE", "B. E.", "Roe"),
        ("MARTIN", "", "Martin"),
        ("Center, D. M.", "D. M.", "Center"),
        ("Roe JR", "J. R.", "Roe"),
        ("Roe, M.D.", "M. D.", "Roe"),
        ("Roe, MS", "M. S.", "Roe"),
        ("Roe, Edd", "Edd", "Roe"),
        ("Roe, Jane, PhD, MD", "Jane", "Roe"),
        ("Jane Roe, Ph.D.", "Jane", "Roe"),
        ("Roe, Prof. Dr. Jane", "Jane", "Roe"),
        ("Roe, Jane K. (Jane Kay), 1961-", "Jane Kay", "Roe"),
        ("Roe '02, Jane (Jenny)", "Jane", "Roe"),
        ("Jane Roe <jane@example.org>", "Jane", "Roe"),
        ("Jane Roe 0003", "Jane", "Roe"),
        ("MARTIN Claire", "Claire", "Martin"),
        ("Claire MARTIN", "Claire", "Martin"),
        ("MCLEOD, IAN", "Ian", "McLeod"),
        ("Piet van der Berg", "Piet", "van der Berg"),
        ("Berg, P. van der", "P.", "van der Berg"),
        ("van der Berg PJ", "P. J.", "van der Berg"),
        ("Le, Anh", "Anh", "Le"),
        ("Li, Ma", "Ma", "Li"),
        ("Yun Ma", "Yun", "Ma"),
        ("Al Roe", "Al", "Roe"),
        ("Ana Neto", "Ana", "Neto"),
        ("Ana Ruiz y Soto", "Ana", "Ruiz y Soto"),
        ("Ruiz Soto, Ana María", "Ana María", "Ruiz Soto"),
        ("Zhang Xiaoling", "Xiaoling", "Zhang"),
        ("Xiaoling Zhang", "Xiaoling", "Zhang"),
        ("Lee Roe", "Lee", "Roe"),
        ("Kim Ji-won", "Ji-won", "Kim"),
        ("Nguyen Thi Lan", "Thi Lan", "Nguyen"),
        ("ОРЛОВА АННА ПЕТРОВНА", "Анна Петровна", "Орлова"),
        ("Анна Петровна Орлова", "Анна Петровна", "Орлова"),
        ("ОРЛОВ А.П.", "А. П.", "Орлов"),
        ("王小明", "小明", "王"),
        ("Ana María Ruiz Soto", "Ana María", "Ruiz Soto"),
        ("Luis Vélez de Quiroga", "Luis", "Vélez de Quiroga"),
        ("Samir Abu Khalil", "Samir", "Abu Khalil"),
        ("Samir Abd el Aziz", "Samir", "Abd el Aziz"),
        ("Orlova Anna Petrovna", "Anna Petrovna", "Orlova"),
        ("Berg van der, P.", "P.", "van der Berg"),
        ("Martin Soto, Ana Belén", "Ana Belén", "Martin Soto"),
        ("Jane Roe*1", "Jane", "Roe"),
        ("Church, Kay", "Kay", "Church"),
        ("Ada B. Press", "Ada B.", "Press"),
        ("HU Xiaoling", "Xiaoling", "Hu"),
        ("Xiaoling LIU", "Xiaoling", "Liu"),
        ("MA Roe", "M. A.", "Roe"),
        ("Wang HU", "H. U.", "Wang"),
        ("Wang Xiao Ming", "Xiao Ming", "Wang"),
        ("Yu Ting Lai", "Yu Ting", "Lai"),
        ("Jane K Roe MD PhD", "Jane K.", "Roe"),
        ("Jane Roe, M.Sc.", "Jane", "Roe"),
        ("Ir. Budi Santoso, S.Kom., M.T.", "Budi", "Santoso"),
        ("Univ.-Prof. Dr. rer. nat. Jane Roe", "Jane", "Roe"),
        ("Nat Roe", "Nat", "Roe"),
        ("Jane Roe (University of Erewhon)", "Jane", "Roe"),
        ("Piet van 't Hof", "Piet", "van 't Hof"),
        ("Gina degli Orti", "Gina", "degli Orti"),
    ],
)
def test_given_and_surname(printed, given, surname):
    name = parse_name(printed, TABLES)
    assert (name.given, name.surname, name.kind) == (given, surname, "person")
    assert parse_names(printed, TABLES) == (name,)


def test_other_parts():
    name = parse_name("Berg, Dr. Piet van, Jr., 1901-1980.", TABLES)
    assert (name.honorific, name.particle, name.suffix, name.life_dates) == ("Dr.", "van", "Jr.", "1901-1980")
    assert parse_name("Xiaoming Wang (王小明)", TABLES).native == "王小明"


@pytest.mark.parametrize(
    "printed",
    [
        "University of Erewhon, Extension Service",
        "The ZED Collaboration",
        "Food and Seed Administration",
        "Roe & Co",
        "Method Of Lines",
        "ZED, for the",
        "某某大学",
        "Erewhon Daxue",
        "Erewhon Seeds (Research Division)",
        "Dr. Roe Memorial Hospital",
        "Univerzita Erewhon",
        "Statistisches Landesamt",
        "ZED 2019 Collaborators",
    ],
)
def test_organizations_stay_whole(printed):
    assert [(name.printed, name.kind) for name in parse_names(printed, TABLES)] == [(printed, "organization")]


@pytest.mark.parametrize("printed", ["Xueyuan Nie", "Nie, Daxue", "Zhou Xueyuan"])
def test_a_given_name_may_sound_like_a_college(printed):
    assert [name.kind for name in parse_names(printed, TABLES)] == ["person"]


@pytest.mark.parametrize(
    "names",
    [
        "Roe, J.|, |Poe, A. B.|, & |Doe, C.",
        "J. Roe|, |A. Poe",
        "Roe JK|, |Poe A",
        "Jane Quarles|, |Alan Poe",
        "Jane Roe|, |Alan B. Poe",
        "Roe, Jane K.|, |Alan Poe|, and |Cy Doe",
        "Roe, J., Jr.| and |Poe, A",
        "Jane Roe|, |Al Poe| and |Petra Lind",
        "Van Dyke, Mary Ann| and |Ruiz Soto, Ana",
        "Roe, Jane|; |Poe, Alan|, et al.",
        "Roe J|, |Poe A|, |Seed Trial Group",
    ],
)
def test_lists(names):
    assert split_names(names.replace("|", ""), TABLES) == names.split("|")[::2]


def test_a_user_can_add_a_corporate_word():
    tables = Mappings((("organization_words.tsv", "word\tkind\nguild\tother\n"),))
    assert parse_name("Weavers Guild", TABLES).kind == "person"
    assert parse_name("Weavers Guild", tables).kind == "organization"


PIECES = [
    "Roe",
    "J.",
    "JK",
    "van",
    "Jr.",
    "Dr.",
    "PhD",
    ",",
    ";",
    " ",
    " ",
    " and ",
    "(",
    ")",
    "1900-",
    "王",
    "-",
    ".",
    '"',
]


@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_string_gives_printable_names(text):
    assert all(name.display for name in parse_names(text, TABLES))
