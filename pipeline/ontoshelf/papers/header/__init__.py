"""The header: a method labels its words with their classes, and plain rules then make the fields."""
