"""PDF, DOCX, HTML and text to Record: a reader gives a Layout, and the header and body are read from that."""
