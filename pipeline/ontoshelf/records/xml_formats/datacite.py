"""DataCite's kernels 2 to 4, and the OpenAIRE format, which mixes their elements with Dublin Core's."""

from urllib.parse import quote

from ontoshelf.model.identifiers import parse_doi
from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.agents import credit, role_of
from ontoshelf.records.xml_formats.elements import Element, attribute, below, content, first, texts
from ontoshelf.records.xml_formats.links import add_identifier, add_reference, offer_fulltext, offer_place

_CITES = ("references", "cites")
_WITHIN = ("ispublishedin", "ispartof")


def read(root: Element, fields: Fields, draft: Draft) -> None:
    _read_titles(root, fields)
    _read_agents(root, draft)
    _read_descriptions(root, fields, draft)
    issued = [content(date) for date in below(root, "dates/date") if attribute(date, "dateType") == "issued"]
    fields["issued"] += issued
    fields["date"] += texts(root, "publicationYear")
    for kind in below(root, "resourceType"):
        fields["type"] += [kind.get("uri", ""), content(kind), kind.get("resourceTypeGeneral", "")]
    fields["subject"] += texts(root, "subjects/subject")
    for name in ("publisher", "language", "description", "source"):
        fields[name] += texts(root, name)
    for rights in below(root, "rightsList/rights") + below(root, "rights") + below(root, "licenseCondition"):
        fields["rights"] += [content(rights), rights.get("rightsURI") or rights.get("uri", "")]
    draft.add("funders", *draft.texts(texts(root, "fundingReferences/fundingReference/funderName")))
    for own in below(root, "identifier") + below(root, "alternateIdentifiers/alternateIdentifier"):
        scheme = attribute(own, "identifierType") or attribute(own, "alternateIdentifierType")
        add_identifier(scheme, content(own), fields, draft)
    if doi := parse_doi(first(root, "identifier")):  # the DOI is how DataCite names the landing page
        fields["identifier"].append(f"https://doi.org/{quote(doi, safe='/():;')}")
    for file in below(root, "file"):
        if attribute(file, "objectType") in ("", "fulltext"):
            offer_fulltext(content(file), draft)
    parts = ("Title", "Volume", "Issue", "StartPage", "EndPage")
    offer_place(draft, *(first(root, f"citation{part}") for part in parts))
    _read_related_identifiers(root, fields, draft)
    _read_related_items(root, fields, draft)


def _read_titles(root: Element, fields: Fields) -> None:
    titles = [(attribute(title, "titleType"), content(title)) for title in below(root, "titles/title")]
    main = [text for kind, text in titles if text and not kind]
    subtitle = next((text for kind, text in titles if text and kind == "subtitle"), "")
    if main and subtitle and subtitle not in main[0]:
        main[0] = f"{main[0].rstrip(' :')}: {subtitle}"
    fields["title"] += main
    fields["alternative"] += [text for kind, text in titles if kind and not (main and text == subtitle)]


def _read_agents(root: Element, draft: Draft) -> None:
    for kind, default in (("creator", "author"), ("contributor", "contributor")):
        for agent in below(root, f"{kind}s/{kind}"):
            names = below(agent, f"{kind}Name")
            schemes = ("", "orcid", "e-mail", "email")
            credit(
                draft,
                role_of([agent.get("contributorType", "")], draft, default),
                first(agent, f"{kind}Name"),
                given=first(agent, "givenName"),
                family=first(agent, "familyName"),
                is_organization=any(attribute(name, "nameType") == "organizational" for name in names),
                affiliations=texts(agent, "affiliation"),
                ids=[
                    content(id)
                    for id in below(agent, "nameIdentifier")
                    if attribute(id, "nameIdentifierScheme") in schemes
                ],
            )


def _read_descriptions(root: Element, fields: Fields, draft: Draft) -> None:
    for description in below(root, "descriptions/description"):
        kind, text = attribute(description, "descriptionType"), content(description)
        if kind in ("abstract", ""):
            fields["abstract" if kind and not fields["abstract"] else "description"].append(text)
        elif kind == "seriesinformation":
            fields["source"].append(text)
        else:
            draft.add("notes", *draft.texts([text]))


def _read_related_identifiers(root: Element, fields: Fields, draft: Draft) -> None:
    for related in below(root, "relatedIdentifiers/relatedIdentifier"):
        relation, scheme = attribute(related, "relationType"), attribute(related, "relatedIdentifierType")
        value = content(related)
        if relation in _CITES:
            add_reference(draft, "", (scheme, value))
        # DSpace puts the record's own identifiers here, with no relation.
        elif not relation or (relation in _WITHIN and scheme.endswith(("issn", "isbn"))):
            add_identifier(scheme, value, fields, draft)
        elif doi := parse_doi(value):
            draft.add("related_dois", doi)


def _read_related_items(root: Element, fields: Fields, draft: Draft) -> None:
    # DataCite asks that a related item's identifier be given as a related identifier too.
    listed = set(texts(root, "relatedIdentifiers/relatedIdentifier"))
    for item in below(root, "relatedItems/relatedItem"):
        relation, title = attribute(item, "relationType"), first(item, "titles/title")
        ids = [(attribute(id, "relatedItemIdentifierType"), content(id)) for id in below(item, "relatedItemIdentifier")]
        if relation == "ispublishedin":
            offer_place(draft, title, *(first(item, part) for part in ("volume", "issue", "firstPage", "lastPage")))
            for scheme, value in ids:
                if scheme.endswith(("issn", "isbn")):
                    add_identifier(scheme, value, fields, draft)
        elif relation in _CITES and listed.isdisjoint(value for _, value in ids):
            parts = ("; ".join(texts(item, "creators/creator/creatorName")), first(item, "publicationYear"), title)
            add_reference(draft, ". ".join(part.rstrip(".") for part in parts if part), *ids)
