from ontoshelf.model.name import Name
from ontoshelf.model.record import Contributor, Record
from ontoshelf.resolve.seating import mention_anchors, merge


def copy(key, *names, **fields):
    authors = tuple(Contributor(Name(name, *name.rsplit(" ", 1))) for name in names)
    return Record(key=key, authors=authors, **fields)


def test_names_meet_across_copies_in_any_order():
    work = merge([copy("a", "P. Lind", "N. Okafor"), copy("b", "Ngozi Okafor", "Petra Lind")])
    assert [author.name.printed for author in work.record.authors] == ["Ngozi Okafor", "Petra Lind"]
    assert list(map(list, work.seating)) == [[0, 1], [1, 0]]


def test_two_authors_of_one_surname_keep_their_own_seats():
    work = merge([copy("a", "Ann Lee", "Bo Lee"), copy("b", "B. Lee", "C. Lee")])
    assert list(map(list, work.seating)) == [[0, 1], [1, 2]]
    assert [(other.name.printed, other.role) for other in work.record.contributors] == [("C. Lee", "contributor")]


def test_copies_vote_and_the_best_spelling_is_shown():
    copies = [
        copy("a", title="ETUDE DES SOLS", date="2018"),
        copy("b", title="Étude des sols", date="2018-06", keywords=("soil",)),
        copy("c", title="Etude des sols et des eaux", date="2021-03-04", keywords=("water", "soil")),
    ]
    record = merge(copies).record
    assert (record.title, record.date, record.keywords) == ("Étude des sols", "2018-06", ("soil", "water"))


def test_anchors_survive_reordering_and_completed_names():
    before, after = copy("a", "P. Lind", "N. Okafor"), copy("a", "Ngozi Okafor", "Petra Lind")
    assert mention_anchors(before) == mention_anchors(after)[::-1]
    assert len(set(mention_anchors(copy("a", "J. Lee", "J. Lee")))) == 2
