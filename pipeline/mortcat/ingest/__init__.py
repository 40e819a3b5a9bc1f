"""Readers, one for each format. They report what a file says, and judge none of it."""
