"""Delimited text, workbooks and Parquet as rows of cells, for the readers of every layout."""
