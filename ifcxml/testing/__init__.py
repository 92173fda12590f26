"""Helpers for the tests of programs that read or write IFC."""

from ifcxml.testing.assertions import assert_equivalent, assert_roundtrip, assert_valid

__all__ = ["assert_equivalent", "assert_roundtrip", "assert_valid"]
