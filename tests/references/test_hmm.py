from ontoshelf.model.mappings import Mappings
from ontoshelf.references.hmm.model import Model, count
from ontoshelf.references.hmm.tagger import tag, train
from ontoshelf.references.word_clusters import WordClusters, domain_words


def test_viterbi_lets_a_later_word_decide_an_earlier_one():
    model = Model(count([[("a", "x"), ("a", "y")]] * 3 + [[("b", "x"), ("b", "z")]] * 2))
    assert model.decode(["x", "y"]) == ["a", "a"]
    assert model.decode(["x", "z"]) == ["b", "b"]


def test_clusters_carry_over_to_words_never_seen():
    examples = [("1998 12", [(0, 4, "date"), (5, 7, "volume")]), ("34 2001", [(0, 2, "volume"), (3, 7, "date")])]
    clusters = WordClusters(Mappings())
    model = Model(train(examples, clusters))
    assert tag("56 1875", model, clusters) == [(0, 2, "volume"), (3, 7, "date")]
    assert tag("1875 56", model, clusters) == [(0, 4, "date"), (5, 7, "volume")]


def test_words_are_clustered_from_the_specific_to_the_general():
    wanted = {"a@example.org": ":email:", "http://example.org": ":url:", "M.": ":singleCap:", "PA": ":postcode:"}
    wanted |= {"March": ":month:", "of": ":prep:", "Norway": ":country:", "Smith": ":NameWord:", "512": ":Dig[3]:"}
    wanted |= {"Learning": ":Cap1DictWord:", "learning": ":DictWord:", "zzyx": ":NonDictWord:"}
    wanted |= {"Zzyx": ":Cap1NonDictWord:", "QX-ab-41": ":CapWord2-LowerWord2-Digs2:"}
    assert WordClusters(Mappings()).of(list(wanted)) == list(wanted.values())
    assert WordClusters(Mappings()).of(["North", "Dakota"]) == [":state:", ":state:"]


def test_class_lists_come_from_frequent_words_and_overlaps_are_kept():
    texts = {"affi": ["Soil School", "Art School", "Graduate Lab", "Graduate Hall"], "degree": ["Graduate thesis"] * 2}
    domains = domain_words(texts, least=2)
    assert domains["affi"] == ["graduate", "school"]
    assert WordClusters(Mappings(), domains).of(["School", "thesis", "Graduate"]) == [":affi:", ":degree:", ":11:"]
