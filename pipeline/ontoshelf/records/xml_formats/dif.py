"""The Directory Interchange Format, in which the earth sciences describe data sets."""

from ontoshelf.records.draft import Draft
from ontoshelf.records.dublin_core import Fields
from ontoshelf.records.xml_formats.elements import Element, below, first, texts
from ontoshelf.records.xml_formats.links import add_identifier


def read(root: Element, fields: Fields, draft: Draft) -> None:
    draft.offer(type="Dataset")
    fields["title"] += texts(root, "Entry_Title")
    fields["abstract"].append(first(root, "Summary/Abstract", "Summary"))
    fields["subject"] += texts(root, "Keyword") + texts(root, "Parameters/Term")
    fields["language"] += texts(root, "Data_Set_Language")
    fields["rights"] += texts(root, "Use_Constraints")
    for citation in below(root, "Data_Set_Citation") + below(root, "Dataset_Citation"):
        for name, part in (("creator", "Creator"), ("publisher", "Publisher"), ("issued", "Release_Date")):
            fields[name] += texts(citation, f"Dataset_{part}")
        add_identifier("doi", first(citation, "Dataset_DOI", "Persistent_Identifier/Identifier"), fields, draft)
        add_identifier("", first(citation, "Online_Resource"), fields, draft)
    for link in below(root, "Related_URL"):
        if first(link, "URL_Content_Type/Type") in ("GET DATA", "DATA SET LANDING PAGE"):
            add_identifier("", first(link, "URL"), fields, draft)
