import pytest

import ifcxml
from ifcxml.properties import assign_type, predefined_type, type_of
from tests.support.objects import Workshop

both_ways = pytest.mark.parametrize("release", ["IFC2X3", "IFC4X3"])


@both_ways
def test_occurrences_share_the_relationship_of_their_type(release):
    shop = Workshop(release)
    first, second, type_ = shop.IfcWall(), shop.IfcWall(), shop.IfcWallType()
    assert type_of(first) is None
    relationship = assign_type(first, type_)
    assert assign_type(second, type_) is assign_type(first, type_) is relationship
    assert relationship.RelatedObjects == (first, second)
    assert (type_of(first), type_of(second), type_of(type_)) == (type_, type_, None)


@both_ways
def test_a_new_type_replaces_the_old_and_leaves_no_empty_relationship(release):
    shop = Workshop(release)
    first, second, old, new = shop.IfcWall(), shop.IfcWall(), shop.IfcWallType(), shop.IfcWallType()
    assign_type(first, old)
    earlier = assign_type(second, old)
    assign_type(first, new)
    assert earlier.RelatedObjects == (second,)
    later = assign_type(second, new)
    assert shop.model.by_type("IfcRelDefinesByType") == [later]
    assert old in shop.model


def test_the_relationship_takes_the_owner_history_where_it_is_required():
    shop = Workshop("IFC2X3")
    wall = shop.IfcWall(OwnerHistory=shop.IfcOwnerHistory())
    relationship = assign_type(wall, shop.ifc.IfcWallType())
    assert relationship.OwnerHistory is wall.OwnerHistory
    assert type_of(wall) in shop.model


def test_a_refused_type_changes_nothing():
    shop = Workshop()
    wall, type_ = shop.IfcWall(), shop.IfcWallType()
    assign_type(wall, type_)
    before = shop.snapshot()
    for obj, given, words in [
        (wall, wall, "IfcTypeObject"),
        (type_, type_, "IfcObject"),
        (wall, None, "IfcTypeObject"),
        (wall, Workshop().IfcWallType(), "another model"),
        (wall, ifcxml.ifc2x3.IfcWallType(), "IFC2X3"),
        (shop.ifc.IfcWall(), type_, "no model"),
    ]:
        with pytest.raises(ifcxml.InvalidValueError, match=words):
            assign_type(obj, given)
    assert shop.snapshot() == before


@pytest.mark.parametrize(
    ("own", "object_type", "of_type", "element_type", "expected"),
    [
        (None, None, None, None, None),
        (None, "Tack", None, None, None),
        ("WELD", "Tack", "GLUE", None, "WELD"),
        (None, None, "GLUE", "Resin", "GLUE"),
        ("NOTDEFINED", None, "GLUE", None, "GLUE"),
        ("NOTDEFINED", None, None, None, "NOTDEFINED"),
        ("USERDEFINED", "Tack", "USERDEFINED", "Resin", "Tack"),
        (None, "Tack", "USERDEFINED", "Resin", "Resin"),
        ("USERDEFINED", None, "USERDEFINED", "Resin", "Resin"),
        ("USERDEFINED", None, None, None, "USERDEFINED"),
    ],
)
def test_predefined_type(own, object_type, of_type, element_type, expected):
    shop = Workshop()
    fastener = shop.IfcFastener(PredefinedType=own, ObjectType=object_type)
    assign_type(fastener, shop.IfcFastenerType(PredefinedType=of_type, ElementType=element_type))
    found = predefined_type(fastener)
    assert (found, type(found)) == (expected, type(expected))


def test_predefined_type_of_other_entities():
    shop = Workshop()
    task_type = shop.IfcTaskType(PredefinedType="USERDEFINED", ProcessType="Curing")
    assert predefined_type(task_type) == "Curing"
    assert predefined_type(shop.IfcMaterial()) is None
    older = Workshop("IFC2X3")
    valve = older.IfcFlowController()
    assign_type(valve, older.IfcValveType(PredefinedType="MIXING"))
    assert predefined_type(valve) == "MIXING"
