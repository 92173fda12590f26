"""Real files, judged by the published XSDs, IfcOpenShell and openbim-ifc."""

from functools import cache

import ifcopenshell
import openbim_ifc
import pytest

import ifcxml
from tests.support.documents import contents, read_lossy, rules, written
from tests.support.published import published_errors
from tests.support.shared import CORPUS, corpus_files, needs_shared

FAULTY_STEP = {
    "ifc4/beam-revolved-solid.ifc": (78, "Priority is the real number 0.0"),
    "ifc4/beam-varying-extrusion-paths.ifc": (41, "Priority is the real number 0.0"),
    "ifc4/column-extruded-solid.ifc": (41, "Priority is the real number 0.0"),
    "ifc4/reinforcing-assembly.ifc": (54, "Priority is the real number 0.0"),
    "ifc4/tessellation-with-blob-texture.ifc": (59, "NormalIndex was dropped"),
    "ifc4/wall-elemented-case.ifc": (178, "refers to i161, which is not in the file"),
    "ifc4x3/basin-advanced-brep.ifc": (26, "Identification is the number 1"),
}


@pytest.mark.parametrize("file", corpus_files("ifcxml/*.ifcxml"))
def test_ifcxml_is_written_valid_and_reads_back_the_same(file):
    model = read_lossy(file)
    losses = [each.rule for each in model.findings if each.severity == "error"]
    assert losses == (["dangling-reference"] if file.stem == "ref-with-content" else [])
    data = written(model)
    back = ifcxml.read(data)
    assert (back.edition, back.header) == (model.edition, model.header)
    assert contents(back) == contents(model)
    assert written(back) == data
    assert published_errors(data, model.edition) == []


@pytest.mark.parametrize("file", corpus_files("ifcxml/*.ifcxml"))
def test_the_xsd_layer_agrees_with_the_published_xsd(file):
    errors = published_errors(file.read_bytes(), read_lossy(file).edition)
    assert ifcxml.validate(file, layers=["xsd"]).valid == (not errors)


@needs_shared
@pytest.mark.parametrize(
    ("name", "rooted"),
    [
        ("ifcdoc-wall-with-opening.ifcxml", 23),
        ("ifcdoc-wall-with-opening.ifczip", 23),
        ("xbim-four-walls-ifc2x3.ifcxml", 117),
        ("revit-2023-nan-ifc2x3.ifcxml", 132),
    ],
)
def test_rooted_entities(name, rooted):
    assert len(ifcxml.read(CORPUS / "ifcxml" / name).by_type("IfcRoot")) == rooted


@needs_shared
def test_buildingsmarts_example():
    model = ifcxml.read(CORPUS / "ifcxml/ifcdoc-wall-with-opening.ifcxml")
    assert rules(model.findings) == ["decimal-comma"] * 5
    assert model.by_type("IfcMeasureWithUnit")[0].ValueComponent == 0.01745
    (wall,), (window,) = model.by_type("IfcWall"), model.by_type("IfcWindow")
    assert (
        window.FillsVoids[0].RelatingOpeningElement.VoidsElements[0].RelatingBuildingElement is wall
    )


@needs_shared
def test_the_xbim_twins():
    xml, step = (
        ifcxml.read(CORPUS / f"ifcxml/xbim-four-walls-ifc2x3.{s}") for s in ("ifcxml", "ifc")
    )
    assert len(xml) == 579
    assert ifcxml.diff(xml, step) == []


def as_ifcopenshell_reads(file):
    """Each record's values. A SET has no order, which ifcXML's inverses could not keep."""

    def exact(value):
        if isinstance(value, ifcopenshell.entity_instance):
            return value.id() or (value.is_a(), value.wrappedValue)
        return tuple(map(exact, value)) if isinstance(value, tuple) else value

    @cache
    def sets(name):
        schema = ifcopenshell.schema_by_name(file.schema_identifier)
        types = [
            each.type_of_attribute() for each in schema.declaration_by_name(name).all_attributes()
        ]
        return [index for index, each in enumerate(types) if str(each).startswith("<set ")]

    records = {}
    for entity in file:
        name, values = entity.is_a(), [exact(entity[index]) for index in range(len(entity))]
        for index in sets(name):
            values[index] = values[index] and sorted(values[index], key=repr)
        records[entity.id()] = name, values
    return records


@pytest.mark.parametrize("file", corpus_files("step/*/*.ifc"))
@pytest.mark.comparison
def test_step_to_ifcxml_to_step(file):
    model = read_lossy(file)
    if fault := FAULTY_STEP.get(f"{file.parent.name}/{file.name}"):
        assert [(each.line, fault[1] in each.message) for each in model.findings] == [
            (fault[0], True)
        ]
    else:
        assert model.findings == []
    again = read_lossy(written(model))
    assert contents(again) == contents(model)
    ours = ifcopenshell.file.from_string(written(again, format="step").decode())
    ours, theirs = as_ifcopenshell_reads(ours), as_ifcopenshell_reads(ifcopenshell.open(file))
    for finding in model.findings:
        # Each reader has its own way with the one faulty record.
        del ours[int(finding.id[1:])], theirs[int(finding.id[1:])]
    assert ours == theirs


@needs_shared
def test_we_read_what_openbim_ifc_writes():
    compared = 0
    for file in sorted(CORPUS.glob("step/ifc4*/*.ifc")):
        profile = "IFC4" if file.parent.name == "ifc4" else "IFC4X3_ADD2"
        try:
            data = openbim_ifc.IfcModel.open(str(file)).write_ifcxml(xsd_profile=profile)
        except openbim_ifc.IfcError:
            continue
        assert contents(ifcxml.read(data)) == contents(ifcxml.read(file)), file
        compared += 1
    assert compared >= 30
