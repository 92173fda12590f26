"""Loads the pickles of format version 1, which name this module. Nothing new belongs here."""

from ifcxml.formats.xml.parser.line_index import LineIndex

__all__ = ["LineIndex"]
