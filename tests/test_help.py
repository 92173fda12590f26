"""What help(), inspect and an editor show."""

import ast
import inspect
import json
import pydoc

import pytest

import ifcxml
from ifcxml import ifc4
from tests.support.shared import ROOT

MODULES = [ifcxml, ifcxml.build, ifcxml.properties, ifcxml.queries, ifcxml.testing]


def public_callables():
    for module in MODULES:
        for each in (getattr(module, name) for name in module.__all__):
            if callable(each):
                yield each
            members = vars(each).items() if isinstance(each, type) else ()
            yield from (m for name, m in members if name[0] != "_" and inspect.isfunction(m))


@pytest.mark.parametrize("each", list(public_callables()), ids=lambda each: each.__qualname__)
def test_a_docstring_names_every_argument_and_the_result(each):
    assert each.__doc__
    if inspect.isfunction(each):
        signature = inspect.signature(each)
        missing = [n for n in signature.parameters if n != "self" and f" {n}: " not in each.__doc__]
        assert missing == []
        assert signature.return_annotation in (None, "None") or "Returns:" in each.__doc__


def test_help_shows_an_entitys_attributes():
    text = pydoc.render_doc(ifc4.IfcMechanicalFastener, renderer=pydoc.plaintext)
    lines = [
        "GlobalId: IfcGloballyUniqueId, required",
        "Tag: IfcIdentifier, optional",
        "NominalDiameter: IfcPositiveLengthMeasure, optional",
        "IsTypedBy: [0:1] IfcRelDefinesByType for RelatedObjects",
    ]
    places = [text.index(each) for each in lines]
    assert places == sorted(places)


def test_the_signature_of_an_entity():
    parameters = inspect.signature(ifc4.IfcSIUnit).parameters
    assert [(name, each.annotation) for name, each in parameters.items()] == [
        ("UnitType", "IfcUnitEnum"),
        ("Prefix", "IfcSIPrefix | None"),
        ("Name", "IfcSIUnitName"),
    ]


def test_an_editor_finds_the_same_text_in_the_stub():
    stub = ast.parse((ROOT / "ifcxml/ifc4.pyi").read_text("utf-8"))
    for node in (each for each in stub.body if isinstance(each, ast.ClassDef)):
        assert ast.get_docstring(node) == getattr(ifc4, node.name).__doc__


def test_describe_gives_what_the_command_prints(cli):
    printed = json.loads(cli("schema", "IfcWall", "--release", "IFC2X3", "--format", "json").out)
    assert ifcxml.describe("ifcwall", release="ifc2x3") == printed
    assert printed["supertypes"][0] == "IfcBuildingElement"
    with pytest.raises(ifcxml.NotFoundError, match="it is in IFC4X3"):
        ifcxml.describe("IfcRoad", release="IFC4")
