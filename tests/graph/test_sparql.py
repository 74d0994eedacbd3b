"""The guard is tested as a function: no query here is run."""

import pytest
from pyoxigraph import Store

from ontoshelf.graph.query import run
from ontoshelf.graph.sparql import check
from ontoshelf.model.errors import BadInput

HERE = "PREFIX : <urn:x:> "


@pytest.mark.parametrize(
    "pattern",
    [
        "SERVICE <urn:x:s> { ?s ?p ?o }",
        "sErViCe<urn:x:s>{}",
        "SERVICE SILENT ?endpoint {}",
        "SERVICESILENT<urn:x:s>{}",
        "SERVICE:s{}",
        "?s ?p ?o.SERVICE<urn:x:s>{}",
        "?s ?p 1SERVICE<urn:x:s>{}",
        "?s ?p trueSERVICE<urn:x:s>{}",
        "SERVICE#comment\n<urn:x:s>{}",
        "#comment\rSERVICE<urn:x:s>{}",
        "?s <urn:x:#> ?o SERVICE <urn:x:s> {}",
        r"?s ?p '#\'' SERVICE <urn:x:s> {}",
        r"?s ?p :a\# SERVICE <urn:x:s> {}",
        '?s ?p """a"b""" SERVICE <urn:x:s> {} ?s ?p "c"',
        "FILTER(1<2)SERVICE:s#>\n{}",
        "FILTER(1<'>') SERVICE :s {} FILTER('a')",
        "FILTER NOT EXISTS { { SELECT ?service { SERVICE :s {} } } }",
    ],
)
def test_service_is_refused_however_it_is_written(pattern):
    with pytest.raises(BadInput, match="SERVICE is refused"):
        check(f"{HERE} SELECT * {{ {pattern} }}")


def test_a_prefix_cannot_be_declared_to_suit_the_check():
    with pytest.raises(BadInput):
        check(f"{HERE} PREFIX trueSEJJJCE: <urn:x:> SELECT * {{ ?s ?p trueSERVICE:s {{}} }}")


@pytest.mark.parametrize("keyword", [r"\u0053ERVICE", r"SER\u0056ICE", r"SER\U00000056ICE", "ſERVICE", "SERVıCE"])
def test_the_store_reads_no_other_spelling_as_the_keyword(keyword):
    # The check rests on this. With an unbound variable for an endpoint there is nothing to call either way.
    with pytest.raises(BadInput, match="syntax error"):
        run(Store(), f"SELECT * {{ {keyword} ?nowhere {{}} }}")


@pytest.mark.parametrize(
    "query",
    [
        "SELECT ?service ?Service { ?service ?p ?Service }",
        "SELECT * { ?s ?p 'SERVICE <urn:x:s> {}', '''\nSERVICE :s {}''', 'a'@en-service }",
        "SELECT * { } # SERVICE <urn:x:s> {}",
        r'SELECT * { ?s ?p "\u0022 SERVICE <urn:x:s> {} \u0022" }',
        "SELECT * { ?s <urn:x:SERVICE> shelf:service {} }",
        "PREFIX service: <urn:x:> SELECT * { service:a service:service _:service }",
        "# DELETE WHERE { ?s ?p ?o }\nPREFIX insert: <urn:x:drop> ASK { ?load insert:data 'CLEAR ALL' }",
        "PREFIXadd:<urn:x:>ASK{}",
    ],
)
def test_the_words_alone_do_not_trip_it(query):
    check(query)
    assert run(Store(), query).columns is not None


@pytest.mark.parametrize(
    "update",
    [
        "INSERT DATA { <urn:x:a> <urn:x:b> 1 }",
        "# tidy\nPREFIX a:<urn:x:#>delete where{?s ?p ?o}",
        "BASE <urn:x:> LOAD <urn:x:file>",
        "DROPALL",
        "WITH <urn:x:g> DELETE { ?s ?p ?o } WHERE { ?s ?p ?o }",
    ],
)
def test_updates_are_refused(update):
    with pytest.raises(BadInput, match="read-only"):
        check(update)


@pytest.mark.parametrize(
    ("query", "line", "column", "cause"),
    [
        ("SELEC * {}", 1, 1, "unexpected 'SELEC'"),
        ("SELECT * { ?s ?p }", 1, 18, "unexpected '}'"),
        ("SELECT * {\n  ?s foo:bar ?o }", 2, 6, "the prefix foo: is not declared"),
        ("SELECT * {\r\n ?s ?p ?o\r\n ?a ?b ?c }", 3, 2, "unexpected '?a'"),
        ("SELECT * { ?s ?p 'é😀' ?z }", 1, 23, "unexpected '?z'"),
        ('SELECT * { ?s ?p "open }', 1, 18, "not closed"),
        ("SELECT * { ?s ?p <a> }", 1, 18, "valid IRI"),
        ("SELECT * { ?service ?p ?o } LIMT 3", 1, 29, "unexpected 'LIMT'"),
        ("SELECT * { ?s ?p ?o\n", 1, 20, "ends too soon"),
        ("SELECT ?o { ?s ?p ?o } GROUP BY ?s", 1, 35, "GROUP BY"),
        ("ASK { ?s ?p '\udcff' }", 1, 14, "UTF-8"),
    ],
)
def test_a_syntax_error_points_at_the_fault(query, line, column, cause):
    with pytest.raises(BadInput) as raised:
        run(Store(), query)
    message, shown, caret = str(raised.value).split("\n")
    assert f"line {line}, column {column}: " in message
    assert cause in message
    assert shown.strip() == query.encode(errors="replace").decode().split("\n")[line - 1].strip()
    assert caret == " " * (column + 1) + "^"
