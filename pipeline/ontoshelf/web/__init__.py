"""The workspace on the web: a site, linked data, SPARQL and OAI-PMH."""
