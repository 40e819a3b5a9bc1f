"""Finding the tables in a scanned text, and drafting a source folder from them."""
