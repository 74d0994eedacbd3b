"""Records to identities: which are one work, who is who, and the ids that they keep."""
