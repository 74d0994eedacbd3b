"""The XML formats beyond Dublin Core. Each reader takes what its format states, and leaves the cleaning to that."""
