"""Helpers for the tests of programs that read or write IFC."""

from ifcxml.testing.assertions import assert_equivalent, assert_roundtrip, assert_valid
from ifcxml.testing.generation.files import SuiteFile, generate, suite

__all__ = [
    "SuiteFile",
    "assert_equivalent",
    "assert_roundtrip",
    "assert_valid",
    "generate",
    "suite",
]
