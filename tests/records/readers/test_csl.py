import json

import pytest

from ontoshelf.model.errors import BadInput
from tests.records.saved import names, records, sample


def test_an_item_with_what_crossref_adds():
    article, talk = records("library.json")
    assert (article.title, article.date, article.doi) == ("Café soils", "2004-03-05", "10.5555/fen1")
    assert names(article.authors) == [("van der Berg", "Piet"), ("Food and Drug Administration", "")]
    assert (article.authors[0].orcid, article.authors[0].affiliations) == ("0000-0002-1825-0097", ("Fen Institute",))
    assert [each.text for each in article.references] == ["Roe, J. (1999). On mosses.", "doi:10.5555/peat"]
    assert (talk.type, talk.date) == ("Presentation", "2019-06")


def test_items_on_lines_or_under_a_key():
    items = json.loads(sample("library.json"))
    for text in ("\n".join(map(json.dumps, items)), json.dumps({"message": {"items": items}})):
        assert records("a.json", text) == records("library.json")


def test_text_before_the_items_is_named_as_the_fault():
    with pytest.raises(BadInput, match="line 1: not valid JSON"):
        records("a.json", "// from Zotero\n" + sample("library.json"))
