"""Read, write, validate and round-trip ifcXML, the XML form of IFC building models."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifcxml.editions import RELEASES as _RELEASES
from ifcxml.entity import Entity
from ifcxml.errors import (
    DataLossWarning,
    FileError,
    IfcXmlError,
    InvalidValueError,
    NotFoundError,
    ReadError,
    UnknownAttributeError,
    WriteError,
)
from ifcxml.findings import Finding
from ifcxml.formats import writing as _writing  # noqa: F401  (gives Model its writer)
from ifcxml.formats.reading import read
from ifcxml.guid import new_guid
from ifcxml.header import Header
from ifcxml.model import Model
from ifcxml.values import UNKNOWN

__version__ = "0.1.0"

__all__ = [
    "UNKNOWN",
    "DataLossWarning",
    "Difference",
    "Entity",
    "FileError",
    "Finding",
    "Header",
    "IfcXmlError",
    "InvalidValueError",
    "Model",
    "NotFoundError",
    "ReadError",
    "Report",
    "UnknownAttributeError",
    "WriteError",
    "diff",
    "from_ifcopenshell",
    "new_guid",
    "read",
    "rule",
    "to_ifcopenshell",
    "validate",
]

if TYPE_CHECKING:
    from ifcxml.comparison.differences import Difference
    from ifcxml.comparison.models import diff
    from ifcxml.interop import from_ifcopenshell, to_ifcopenshell
    from ifcxml.validation.layers import validate
    from ifcxml.validation.report import Report
    from ifcxml.validation.rule import rule
else:
    # Imported on first use, so that a program pays only for what it calls.
    _LAZY = {
        "Difference": "comparison.differences",
        "Report": "validation.report",
        "diff": "comparison.models",
        "from_ifcopenshell": "interop",
        "to_ifcopenshell": "interop",
        "rule": "validation.rule",
        "validate": "validation.layers",
    }
    _MODULES = ("properties", "testing", *(release.lower() for release in _RELEASES))

    def __getattr__(name):
        if name in _LAZY:
            return getattr(import_module(f"ifcxml.{_LAZY[name]}"), name)
        if name in _MODULES:
            return import_module(f"ifcxml.{name}")
        raise AttributeError(f"module 'ifcxml' has no attribute {name!r}")

    def __dir__():
        return [*__all__, *_MODULES]
