"""The recorded `reading` of a file. Nothing here looks at a heading to decide anything."""
