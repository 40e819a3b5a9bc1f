"""One machine builds and others read: pushing versions to a place, and fetching them from it.

A place holds `index.json`, and under `versions/N-HASH/` each version's files. The index is written
last, and has the hash of each manifest, which has those of the files.
"""
