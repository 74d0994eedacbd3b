from contextlib import closing

from ontoshelf.model.item import Item
from ontoshelf.store import holdings
from ontoshelf.store.database import connect
from ontoshelf.store.feeds import Feed


def test_a_feed_that_arrives_between_two_queries_is_not_half_seen(tmp_path):
    with closing(connect(tmp_path / "shelf.sqlite")) as db, closing(connect(tmp_path / "shelf.sqlite")) as writer:
        queries = []

        def add(name):
            Feed.open(writer, name, name, name).put(Item(name, "oai_dc", b""))

        def before_each(query):
            queries.append(query)
            if len(queries) == 2:
                add("later")

        add("first")
        add("second")
        db.set_trace_callback(before_each)
        assert {holding.source for holding in holdings.latest(db, bool)} == {"first", "second"}
        assert len(Feed.all(writer)) == 3
