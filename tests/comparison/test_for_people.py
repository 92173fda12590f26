"""The summary, the object of a difference, ignored classes, and models of two releases."""

import json
import pickle

import pytest

import ifcxml
from ifcxml import ifc4
from ifcxml.comparison.diff import DiffOptions, compare
from ifcxml.comparison.summary_text import summary_lines
from ifcxml.testing import assert_equivalent
from tests.support.documents import guid, model_of
from tests.support.shared import CORPUS, needs_shared
from tests.support.small_building import small_building


@pytest.fixture
def a():
    return small_building()


@pytest.fixture
def b():
    return small_building()


def rows(a, b, ignore=()):
    return compare(a, b, DiffOptions(ignore=ignore), summarise=True).summary.rows()


def counts(a, b, ignore=()):
    return list(map(str, rows(a, b, ignore)))


def objects(a, b):
    found = ifcxml.diff(a, b)
    return [(e.object_entity, e.object_name, e.object_global_id, e.storey) for e in found]


D2 = ("IfcDoor", "D2", guid(2), "Ground")


def test_a_property_belongs_to_its_element(a, b):
    b.by_type("IfcPropertySingleValue")[0].NominalValue = None
    assert objects(a, b) == [D2]
    assert counts(a, b) == ["IfcPropertySingleValue.NominalValue lost in 1 of 4"]


def test_what_is_added_has_its_object_in_the_second_model(a, b):
    a.remove(a.by_type("IfcElementQuantity")[1], deep=True)
    assert objects(a, b) == [D2, D2]
    added = ["IfcElementQuantity added 1 time", "IfcRelDefinesByProperties added 1 time"]
    assert counts(a, b) == added


def test_a_member_that_a_relationship_loses_is_the_object(a, b):
    (contained,) = b.by_type("IfcRelContainedInSpatialStructure")
    contained.RelatedElements = [e for e in contained.RelatedElements if e.Name != "D2"]
    assert objects(a, b) == [D2]
    assert counts(a, b) == ["IfcRelContainedInSpatialStructure.RelatedElements lost in 1 of 1"]


def test_a_style_belongs_to_the_element_that_it_is_on_and_a_loose_material_to_none(a, b):
    b.by_type("IfcSurfaceStyle")[1].Side = "BOTH"
    b.add(ifc4.IfcMaterial())
    assert objects(a, b) == [(None,) * 4, ("IfcWall", "Außenwand", guid(4), "Ground")]
    assert counts(a, b) == ["IfcMaterial added 1 time", "IfcSurfaceStyle.Side added in 1 of 2"]


def test_a_lost_element_counts_once_and_not_in_the_totals_of_its_attributes(a, b):
    b.remove(b.by_guid(guid(3)))
    b.by_guid(guid(1)).Name = None
    assert counts(a, b)[:2] == ["IfcDoor lost in 1 of 3", "IfcDoor.Name lost in 1 of 2"]
    assert not any("RelatedElements" in each for each in counts(a, b))


def test_a_lost_property_counts_as_an_entity_and_two_of_a_set_as_two(a, b):
    b.remove(b.by_type("IfcPropertySingleValue")[:2])
    assert counts(a, b) == ["IfcPropertySingleValue lost in 2 of 4"]


def test_an_instance_counts_once_however_many_members_it_loses(a, b):
    (contained,) = b.by_type("IfcRelContainedInSpatialStructure")
    contained.RelatedElements = contained.RelatedElements[:1]
    assert counts(a, b) == ["IfcRelContainedInSpatialStructure.RelatedElements lost in 1 of 1"]


def test_a_fault_of_many_entities_takes_one_line():
    classes = [
        e.cls
        for e in ifc4.IfcWall._type.release.entities.values()
        if "IfcElement" in e.names and not e.abstract
    ][:40]

    def build(**values):
        return model_of(*(cls(GlobalId=guid(n), **values) for n, cls in enumerate(classes)))

    a, b = build(Tag="T"), build()
    b.by_guid(guid(0)).Name = "N"
    short = [each for each in summary_lines(rows(a, b)) if each[0] != " "]
    assert short[0].startswith("*.Tag lost in 40 of 40: IfcActuator, ")
    assert short[0].endswith(" and 35 more")
    assert short[1] == f"{classes[0].__name__}.Name added in 1 of 1"
    assert len(list(summary_lines(rows(a, b), show_all=True))) == 2 * 41


def test_the_command_gives_the_summary(cli, a, b, tmp_path):
    b.by_guid(guid(1)).Tag = None
    files = [tmp_path / "a.ifc", tmp_path / "b.ifcxml"]
    a.write(files[0])
    b.write(files[1])
    done = cli("diff", *files, "--summary")
    example = f"IfcDoor {guid(1)} 'D1' Tag: 'T1' -> unset"
    assert (done.code, done.out) == (1, f"IfcDoor.Tag lost in 1 of 2\n    {example}\n")
    result = json.loads(cli("diff", *files, "--summary", "--format", "json").out)
    assert [(e["count"], e["total"], [e["example"]]) for e in result["summary"]] == [
        (1, 2, result["differences"])
    ]
    assert "summary" not in json.loads(cli("diff", *files, "--format", "json").out)


def test_a_difference_pickled_without_its_object_equals_a_new_one(a, b):
    b.by_guid(guid(1)).Tag = None
    (new,) = ifcxml.diff(a, b)
    old = ifcxml.Difference.__new__(ifcxml.Difference)
    old.__setstate__(["IfcDoor", guid(1), "i1", "Tag", "'T1'", "unset", "D1"])
    assert (old, hash(old), old.storey) == (new, hash(new), None)
    assert pickle.loads(pickle.dumps(new)).storey == "Ground"


@pytest.mark.parametrize(
    "name", ["IfcElementQuantity", "IfcDoor", "IfcPropertySet", "IfcStyledItem", "ifcelement"]
)
def test_an_ignored_class_may_be_missing_with_all_that_served_it(a, b, name):
    b.remove(b.by_type(name), deep=True)
    assert ifcxml.diff(a, b) != []
    assert ifcxml.diff(a, b, ignore=name) == ifcxml.diff(b, a, ignore=[name]) == []


def test_an_ignored_class_hides_nothing_else(a, b):
    for model, value in ((a, "1"), (b, "2")):
        for entity in (*model.by_type("IfcPropertySingleValue"), *model.by_type("IfcElement")):
            entity.Description = value
        for style in model.by_type("IfcSurfaceStyle"):
            style.Name += value
    of_others = [
        "IfcPropertySingleValue.Description changed in 2 of 2",
        "IfcColumn.Description changed in 1 of 1",
        "IfcSurfaceStyle.Name changed in 1 of 1",
        "IfcWall.Description changed in 1 of 1",
    ]
    assert counts(a, b, ("IfcDoor",)) == of_others
    assert counts(a, b, ("IfcRelationship",)) == counts(a, b)


def test_what_an_ignored_entity_shares_with_another_is_compared():
    def build(prefix):
        unit = ifc4.IfcSIUnit(Prefix=prefix)
        value = ifc4.IfcPropertySingleValue(Unit=unit)
        properties = ifc4.IfcMaterialProperties(Properties=[value], Material=ifc4.IfcMaterial())
        return model_of(properties, ifc4.IfcQuantityLength(Unit=unit))

    expected = ["IfcSIUnit.Prefix changed in 1 of 1"]
    assert counts(build("MILLI"), build("KILO"), ("IfcQuantityLength",)) == expected


def test_a_relationship_that_the_other_model_has_a_use_for_is_compared(a, b):
    b.by_guid(guid(9)).RelatedObjects = [b.by_guid(guid(4))]
    (difference,) = ifcxml.diff(a, b, ignore=["IfcDoor"])
    assert (difference.global_id, difference.path, difference.a) == (
        guid(9),
        "RelatedObjects",
        "unset",
    )


def test_across_releases_converts_the_older_of_the_two(cli, steel, tmp_path):
    newer = ifcxml.migrate(steel, "IFC4X3")
    assert ifcxml.diff(steel, newer, across_releases=True) == []
    assert_equivalent(newer, steel, across_releases=True)
    newer.by_type("IfcColumn")[0].Name = "C2"
    (forward,) = ifcxml.diff(steel, newer, across_releases=True, ignore=["IfcBridge"])
    (backward,) = ifcxml.diff(newer, steel, across_releases=True)
    assert (forward.a, forward.b) == (backward.b, backward.a) == ("'C1'", "'C2'")
    assert steel.release == "IFC4"
    newer.write(tmp_path / "b.ifc")
    done = cli("diff", "steel_connection.ifcxml", tmp_path / "b.ifc", "--across-releases")
    assert (done.code, done.out) == (1, f"{forward}\n")


def test_what_the_conversion_loses_is_told(cli, tmp_path):
    older = model_of(ifcxml.ifc2x3.IfcDraughtingPreDefinedTextFont(Name="ISO"))
    newer = ifcxml.Model("IFC4")
    with pytest.warns(ifcxml.DataLossWarning, match="TextFont"):
        assert ifcxml.diff(older, newer, across_releases=True) == []
    with pytest.raises(AssertionError, match="TextFont"):
        assert_equivalent(newer, older, across_releases=True)
    older.write(tmp_path / "a.ifc")
    newer.write(tmp_path / "b.ifc")
    done = cli("diff", tmp_path / "b.ifc", tmp_path / "a.ifc", "--across-releases")
    assert done.code == 1
    assert "a.ifc:" in done.err
    assert "could not be converted" in done.err


@needs_shared
@pytest.mark.comparison
def test_the_duplex_without_quantities_and_door_tags():
    a, b = (ifcxml.read(CORPUS / "step/buildings/duplex.ifc") for _ in range(2))
    quantities = len(b.by_type("IfcElementQuantity"))
    b.remove(b.by_type("IfcElementQuantity"), deep=True)
    for door in b.by_type("IfcDoor"):
        door.Tag = None
    assert counts(a, b, ("IfcElementQuantity",)) == ["IfcDoor.Tag lost in 14 of 14"]
    assert counts(a, b)[0] == f"IfcElementQuantity lost in {quantities} of {quantities}"
    assert all(each.object_global_id for each in ifcxml.diff(a, b))


def test_an_instance_of_another_class_is_not_in_the_totals_of_its_attributes():
    def build(cls, tag):
        return model_of(cls(GlobalId=guid(1), Tag="T"), ifc4.IfcWall(GlobalId=guid(2), Tag=tag))

    expected = ["IfcWall.Tag lost in 1 of 1", "IfcWall changed class in 1 of 2"]
    assert counts(build(ifc4.IfcWall, "T"), build(ifc4.IfcBeam, None)) == expected


def test_a_property_set_that_another_object_has_too_is_compared(a, b):
    for model in (a, b):
        shared = [model.by_guid(guid(12))]
        model.add(ifc4.IfcWallType(GlobalId=guid(99), HasPropertySets=shared))
    b.by_guid(guid(12)).Name = "Other"
    assert counts(a, b, ("IfcDoor",)) == ["IfcPropertySet.Name changed in 1 of 2"]


def test_a_relationship_that_loses_only_an_optional_end_is_compared():
    def build(name):
        cls, ifc = ifcxml.ifc2x3.IfcRelSpaceBoundary, ifcxml.ifc2x3
        return model_of(cls(GlobalId=guid(1), Name=name, RelatedBuildingElement=ifc.IfcDoor()))

    assert counts(build("a"), build("b"), ("IfcDoor",)) == [
        "IfcRelSpaceBoundary.Name changed in 1 of 1"
    ]
