"""Each text and number of a source is in the result, or an error names it."""

import pytest

import ifcxml
from ifcxml.core.entity import entity_type
from ifcxml.editions import RELEASES
from ifcxml.values import Enumeration, plain
from tests.support.documents import read_lossy
from tests.support.everything import Everything
from tests.support.shared import SAMPLES, corpus_files

FOLDERS = ("step/ifc4*/*", "step/buildings/*", "ifcxml/*.ifcxml")
# Values that live on in another form, for which a warning is enough. The cases name the new values.
RECAST = {
    "IfcAlignment2DVerSegCircularArc": "Radius",  # gets a sign
    "IfcAlignment2DVerSegParabolicArc": "ParabolaConstant",
    "IfcBoundaryCondition": "*",
    "IfcCalendarDate": "*",
    "IfcCircularArcSegment2D": "Radius",
    "IfcCoordinatedUniversalTimeOffset": "*",
    "IfcDirection": "DirectionRatios",  # of a TrueNorth
    "IfcIndexedColourMap": "ColourIndex Opacity",
    "IfcIndexedPolyCurve": "Segments",
    "IfcIndexedPolygonalFace": "*",
    "IfcLagTime": "LagValue DurationType",
    "IfcLocalTime": "*",
    "IfcMapConversionScaled": "FactorX FactorY FactorZ",  # if they are 1
    "IfcRelAssigns": "RelatedObjectsType",  # follows from the objects
    "IfcRelAssignsToGroupByFactor": "Factor",  # if it is 1
    "IfcRelAssociatesProfileProperties": "ProfileOrientation",
    "IfcRelSequence": "TimeLag",
    "IfcScheduleTimeControl": "ScheduleDuration ActualDuration RemainingTime FreeFloat TotalFloat",
    "IfcShapeRepresentation": "RepresentationType",
    "IfcTessellatedFaceSet": "CoordIndex PnIndex Normals",
    "IfcTransitionCurveSegment2D": "StartRadius EndRadius TransitionCurveType",
    "IfcWorkControl": "Duration TotalFloat",
}


def leaves(value):
    if isinstance(value, tuple):
        for each in value:
            yield from leaves(each)
    elif isinstance(value, Enumeration):
        if value not in ("NOTDEFINED", "USERDEFINED", "NULL"):
            yield str(value)
    elif type(value := plain(value)) in (str, int, float) and value != "":
        yield value


def values_of(entity):
    return {name: set(leaves(getattr(entity, name))) for name in entity_type(entity).attributes}


def vanished(model, migrated):
    """Each value that its entity no longer has, that has gone nowhere, and that no error names."""
    before = {each.id: values_of(each) for each in model}
    after = {each.id: set().union(*values_of(each).values()) for each in migrated}
    moved = set()
    for id, values in after.items():
        moved |= values.difference(*before.get(id, {}).values())
    moved_texts = "\n".join(each for each in moved if isinstance(each, str))
    findings = {}
    for each in migrated.findings:
        findings.setdefault(each.id, []).append(each)
    for entity in model:
        told = findings.get(entity.id, [])
        if any(each.rule == "entity-lost" for each in told):
            continue
        for name, values in before[entity.id].items():
            gone = values - after.get(entity.id, set()) - moved
            gone = [each for each in gone if not (isinstance(each, str) and each in moved_texts)]
            if gone and not is_told(entity, name, gone, told):
                yield f"{entity.is_a()}.{name}", entity.id, gone[:3]


def is_told(entity, name, gone, findings):
    if name == "GlobalId":
        return any(each.global_id == entity.GlobalId for each in findings)
    for each in findings:
        if each.rule == "value-lost" and (name in each.message or repr(gone[0]) in each.message):
            return True
        if isinstance(getattr(entity, name), Enumeration) and gone[0] in each.message:
            return True  # a word that the release spells in another way, or implies
        is_property = entity.is_a("IfcPropertySingleValue", "IfcProfileProperties")
        if is_property and name == "Name" and gone[0] in each.message:
            return True  # now the name of an attribute, or implied by a class
    recast = " ".join(names for type_, names in RECAST.items() if entity.is_a(type_)).split()
    is_moment = entity_type(entity).attributes[name].type.name in ("IfcDate", "IfcDateTime")
    return bool(findings) and (name in recast or "*" in recast or is_moment)


def test_the_check_sees_a_value_that_is_gone():
    model = ifcxml.read(SAMPLES / "steel_connection.ifcxml")
    migrated = ifcxml.migrate(model, "IFC4X3")
    column = migrated.by_type("IfcColumn")[0]
    name, column.Name = column.Name, None
    assert list(vanished(model, migrated)) == [("IfcColumn.Name", column.id, [name])]


@pytest.mark.parametrize(
    "source",
    [
        pytest.param(each, marks=[pytest.mark.comparison] if each in ("IFC4X1", "IFC4X3") else [])
        for each in RELEASES
    ],
)
def test_with_every_entity(source):
    model = Everything(source).model
    for target in (each for each in RELEASES if each != source):
        migrated = ifcxml.migrate(model, target, allow_loss=True)
        assert list(vanished(model, migrated)) == [], target
        told = {each.id for each in migrated.findings}
        kept = {each.id: each.is_a() for each in migrated}
        assert [e for e in model if kept.get(e.id) != e.is_a() and e.id not in told] == []
        others = set(RELEASES) - {target}
        named = {word.strip(".,:") for each in migrated.findings for word in each.message.split()}
        assert named.isdisjoint(others), target


@pytest.mark.comparison
@pytest.mark.parametrize("file", [e for pattern in FOLDERS for e in corpus_files(pattern)])
def test_with_the_corpus(file):
    model = read_lossy(file)
    for release in {"IFC2X3", "IFC4X3"} - {model.release}:
        migrated = ifcxml.migrate(model, release, allow_loss=True)
        assert list(vanished(model, migrated)) == [], release
