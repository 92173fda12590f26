"""Read, write, validate and round-trip ifcXML, the XML form of IFC building models."""

from importlib import import_module
from typing import TYPE_CHECKING

from ifcxml.core.entity import Entity
from ifcxml.editions import RELEASES as _RELEASES
from ifcxml.errors import (
    DataLossWarning,
    FileError,
    FragmentError,
    IfcXmlError,
    InvalidValueError,
    MigrationError,
    NotFoundError,
    ReadError,
    UnknownAttributeError,
    WriteError,
)
from ifcxml.findings import Finding
from ifcxml.formats import earlier_issues as _earlier_issues
from ifcxml.guid import new_guid
from ifcxml.header import Header
from ifcxml.model import Model, read
from ifcxml.schema.assembled import Schema
from ifcxml.values import UNKNOWN

__version__ = "0.2.0"

__all__ = [
    "UNKNOWN",
    "BaselineResult",
    "DataLossWarning",
    "Difference",
    "Entity",
    "Explanation",
    "FileError",
    "Finding",
    "FragmentError",
    "Header",
    "IfcXmlError",
    "InvalidValueError",
    "MigrationError",
    "Model",
    "NotFoundError",
    "ReadError",
    "Report",
    "RequirementResult",
    "Schema",
    "SpecificationResult",
    "UnknownAttributeError",
    "WriteError",
    "assemble",
    "describe",
    "diff",
    "explain",
    "from_ifcopenshell",
    "migrate",
    "new_guid",
    "read",
    "rule",
    "to_ifcopenshell",
    "validate",
]


def _earlier_issues_of_ifc4x3() -> _earlier_issues.EarlierIssues:
    from ifcxml.migration.earlier_ifc4x3 import upgrades

    return upgrades


# The readers cannot import this themselves, as they lie below migration.
_earlier_issues.EARLIER_ISSUES["IFC4X3"] = _earlier_issues_of_ifc4x3

if TYPE_CHECKING:
    from ifcxml.binding.assemble import assemble
    from ifcxml.comparison.diff import diff
    from ifcxml.comparison.differences import Difference
    from ifcxml.description import describe
    from ifcxml.interop import from_ifcopenshell, to_ifcopenshell
    from ifcxml.migration.migrate import migrate
    from ifcxml.validation.explanations import Explanation, explain
    from ifcxml.validation.report import (
        BaselineResult,
        Report,
        RequirementResult,
        SpecificationResult,
    )
    from ifcxml.validation.rules.decorator import rule
    from ifcxml.validation.runner import validate
else:
    # Imported on first use, so that a program pays only for what it calls.
    _LAZY = {
        "BaselineResult": "validation.report",
        "Difference": "comparison.differences",
        "Explanation": "validation.explanations",
        "Report": "validation.report",
        "RequirementResult": "validation.report",
        "SpecificationResult": "validation.report",
        "_stored_schema": "binding.assemble",  # which pickles and generated modules name
        "assemble": "binding.assemble",
        "describe": "description",
        "diff": "comparison.diff",
        "explain": "validation.explanations",
        "from_ifcopenshell": "interop",
        "to_ifcopenshell": "interop",
        "migrate": "migration.migrate",
        "rule": "validation.rules.decorator",
        "validate": "validation.runner",
    }
    _MODULES = ("build", "properties", "queries", "reports", "testing", *map(str.lower, _RELEASES))

    def __getattr__(name):
        if name in _LAZY:
            return getattr(import_module(f"ifcxml.{_LAZY[name]}"), name)
        if name in _MODULES:
            return import_module(f"ifcxml.{name}")
        raise AttributeError(f"module 'ifcxml' has no attribute {name!r}")

    def __dir__():
        return [*__all__, *_MODULES]
