"""The sample entities as a built graph."""

from ontoshelf.graph.describe import describe
from tests.graph.sample import entities

BASE = "http://localhost:8000/"


def write_sample(path):
    path.write_text("".join(describe(entity, BASE) for entity in entities()), encoding="utf-8")
    return path
