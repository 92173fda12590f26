"""`migrate` and `convert --to-release`, on models of our own."""

import json
from pathlib import Path

import pytest

import ifcxml
from ifcxml import ifc2x3, ifc4, ifc4x3, properties
from ifcxml.findings import errors_in
from tests.support.documents import written
from tests.support.shared import SAMPLES

STEEL = SAMPLES / "steel_connection.ifcxml"


def converted(release, source, *entities, **options):
    model = ifcxml.Model(source)
    for each in entities:
        model.add(each)
    migrated = ifcxml.migrate(model, release, **options)
    return migrated, migrated.by_id(entities[0].id)


def test_the_source_stays_and_ids_are_kept():
    model = ifcxml.read(STEEL)
    before = written(model)
    migrated = ifcxml.migrate(model, "IFC4X3")
    assert written(model) == before
    assert migrated.release == "IFC4X3"
    assert ifcxml.validate(written(migrated)).valid
    for each in model.by_type("IfcRoot"):
        assert migrated.by_id(each.id).GlobalId == each.GlobalId


def test_a_date_becomes_text_and_comes_back():
    day = ifc2x3.IfcCalendarDate(DayComponent=7, MonthComponent=3, YearComponent=2020)
    system = ifc2x3.IfcClassification(Source="s", Edition="e", EditionDate=day, Name="n")
    up, new = converted("IFC4", "IFC2X3", system)
    assert new.EditionDate == "2020-03-07"
    back = ifcxml.migrate(up, "IFC2X3").by_id(system.id).EditionDate
    assert (back.YearComponent, back.MonthComponent, back.DayComponent) == (2020, 3, 7)


def test_a_class_that_the_release_lacks_becomes_a_proxy_that_names_it():
    kerb = ifc4x3.IfcKerb(GlobalId=ifcxml.new_guid(), Name="k")
    _, new = converted("IFC4", "IFC4X3", kerb)
    assert (new.is_a(), new.ObjectType) == ("IfcBuildingElementProxy", "IfcKerb")


def test_a_value_that_the_release_lacks_keeps_its_name():
    wall = ifc4x3.IfcWall(GlobalId=ifcxml.new_guid(), PredefinedType="RETAININGWALL")
    _, new = converted("IFC4", "IFC4X3", wall)
    assert (new.PredefinedType, new.ObjectType) == ("USERDEFINED", "RETAININGWALL")


def test_no_measurement_is_made_up():
    bar = ifc4.IfcReinforcingBar(GlobalId=ifcxml.new_guid(), Name="bar")
    _, new = converted("IFC2X3", "IFC4", bar)
    assert (new.is_a(), new.ObjectType) == ("IfcBuildingElementProxy", "IfcReinforcingBar")


def test_a_loss_raises_unless_it_is_allowed():
    material = ifc4.IfcMaterial(Name="Oak", Category="Wood")
    with pytest.raises(ifcxml.MigrationError, match="Category is lost") as caught:
        converted("IFC2X3", "IFC4", material)
    assert [(each.rule, each.id) for each in caught.value.findings] == [("value-lost", material.id)]
    migrated, new = converted(
        "IFC2X3", "IFC4", ifc4.IfcMaterial(Name="Oak", Category="Wood"), allow_loss=True
    )
    assert (new.Name, len(errors_in(migrated.findings))) == ("Oak", 1)


@pytest.mark.parametrize(
    ("second", "expected"),
    [({"B": 2}, {"Data": {"A": 1, "B": 2}}), ({"A": 2}, {"Data": {"A": 1}, "Data (2)": {"A": 2}})],
)
def test_sets_of_one_name_are_merged_or_told_apart(second, expected):
    model = ifcxml.migrate(ifcxml.read(STEEL), "IFC2X3", allow_loss=True)
    beam = model.by_type("IfcColumn")[0]
    properties.set_property_set(beam, "Data", {"A": 1})
    properties.set_property_set(beam, "Other", second).Name = "Data"
    sets = properties.property_sets(ifcxml.migrate(model, "IFC4").by_id(beam.id))
    assert {name: sets[name] for name in sets if name.startswith("Data")} == expected


def test_the_command_summarises_and_gives_json(cli, tmp_path):
    target = tmp_path / "old.ifc"
    refused = cli("convert", STEEL, target, "--to-release", "IFC2X3")
    assert (refused.code, target.exists()) == (1, False)
    assert "IFC4 to IFC2X3" in refused.out
    assert "error value-lost" in refused.out
    done = cli(
        "convert", STEEL, target, "--to-release", "IFC2X3", "--allow-loss", "--format", "json"
    )
    result = json.loads(done.out)
    assert (done.code, result["written"], ifcxml.read(target).release) == (0, True, "IFC2X3")
    assert all(each["line"] for each in result["findings"])


def test_the_summary_names_the_header(cli, tmp_path):
    source = Path(__file__).parent / "faults" / "header-view.ifc"
    done = cli("convert", source, tmp_path / "new.ifc", "--to-release", "IFC4")
    assert "warning value-changed: 1 (1 header)" in done.out
