"""The ways of telling people apart, behind one function. Each loads its libraries only when it is chosen."""

from collections.abc import Sequence

from ontoshelf.model.authority import KnownPerson
from ontoshelf.model.errors import WrongCall
from ontoshelf.resolve.evidence import Clustering
from ontoshelf.resolve.options import Options
from ontoshelf.resolve.people.mention import Mention

UNSUPERVISED = ("mixture", "kmeans", "spectral", "spectral-ntf")
SUPERVISED = ("bayes", "bayes-coauthor", "bayes-title", "bayes-venue", "bayes-hybrid2", "svm")
METHODS = ("default", *UNSUPERVISED, *SUPERVISED)


def check_method(method: str, has_authority: bool) -> None:
    if method not in METHODS:
        raise WrongCall(f"there is no method {method!r} for people; choose one of {', '.join(METHODS)}")
    if method in SUPERVISED and not has_authority:
        raise WrongCall(f"the method {method} learns from known people: give a list of them with --authority FILE")


def identify_people(mentions: Sequence[Mention], options: Options) -> tuple[Clustering, dict[int, KnownPerson]]:
    """The people, and by a cluster's place the known person that it is."""
    check_method(options.method, bool(options.authority))
    if not options.authority:
        return _cluster(mentions, options), {}
    from ontoshelf.resolve.people.thesis.recognition import recognize, with_known

    known = recognize(mentions, options, options.method if options.method in SUPERVISED else "svm")
    return with_known(_cluster(mentions, options), known)


def _cluster(mentions: Sequence[Mention], options: Options) -> Clustering:
    if options.method in UNSUPERVISED:
        from ontoshelf.resolve.people.thesis.namesakes import cluster_namesakes

        return cluster_namesakes(mentions, options)
    from ontoshelf.resolve.people.clustering import cluster_people

    return cluster_people(mentions, options)
