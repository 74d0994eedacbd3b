"""The files of reference managers and spreadsheets. Each format is split into items, and an item is read as a row."""
