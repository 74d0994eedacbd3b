"""The methods of chapter 4 of Han's thesis (2004). Numbers in brackets are its equations."""
