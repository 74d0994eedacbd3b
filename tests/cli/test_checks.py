import os

from rdflib import SH, Graph

from ontoshelf import Shelf
from tests.using import column, command, exported


def test_warnings_name_their_records_and_the_report_is_w3c(examples, tmp_path):
    done = command("validate", "--report", tmp_path / "report.ttl", "-w", examples)
    assert done.returncode == 0 and "0 violations" in done.stdout
    assert "oai:lakeside.example:105 in https://repository.lakeside.example/oai" in done.stdout
    assert set(Graph().parse(tmp_path / "report.ttl").objects(None, SH.resultSeverity)) == {SH.Warning}


def test_hermit_catches_a_planted_clash(examples, tmp_path, java):
    person = column(Shelf(examples), "SELECT ?p { ?p a shelf:Person }")[0]
    clash = f"<{person}> a <https://w3id.org/ontoshelf/ontology#Organization> .\n"
    (tmp_path / "clash.ttl").write_bytes(exported(Shelf(examples)) + clash.encode())
    done = command("validate", tmp_path / "clash.ttl", "--reason", cwd=tmp_path)
    assert done.returncode == 1 and "Inconsistent" in done.stdout


def test_missing_java_is_said_plainly(examples):
    done = command("validate", "--reason", "-w", examples, env=os.environ | {"PATH": "", "JAVA_HOME": ""})
    assert done.returncode == 1 and "Java" in done.stderr
