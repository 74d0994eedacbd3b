"""The workspace on disk: SQLite, its migrations, the settings and the published editions."""
