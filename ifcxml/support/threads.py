"""The locks that several modules share."""

from threading import Lock

# libxml2 sets up its built-in types, and lxml its loader of imports, for the whole process.
COMPILING = Lock()
