"""Reads the forms of the earlier issues of IFC4X3 (RC4, that of 2022, TC1, ADD1) as ADD2's."""
