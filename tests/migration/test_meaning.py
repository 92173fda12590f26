"""Files whose meaning is easy to change on the way, and conversions that go wrong."""

from pathlib import Path

import ifcopenshell
import pytest
from ifcopenshell.util import geolocation

import ifcxml
from ifcxml import properties
from ifcxml.findings import errors_in
from ifcxml.migration import fitting, remedies
from ifcxml.migration.migrate import MAPS, converted
from ifcxml.migration.schema_map import SchemaMap, converts
from tests.support.documents import step
from tests.support.migration_cases import cases, model_from, outcome

FOLDER = Path(__file__).parent / "faults"


def migrated(name, release, **options):
    model = ifcxml.migrate(ifcxml.read(FOLDER / f"{name}.ifc"), release, **options)
    assert name == "masked" or ifcxml.validate(model).valid
    return model


def losses(model):
    return [(each.rule, each.id, each.message.split()[0]) for each in errors_in(model.findings)]


def test_a_rigid_support_stays_rigid_there_and_back():
    model = migrated("stiffness", "IFC4")
    assert repr(model.by_id("i20").TranslationalStiffnessZ) == "IfcBoolean(True)"
    back = ifcxml.migrate(model, "IFC2X3").by_id("i20")
    assert (back.LinearStiffnessZ, back.RotationalStiffnessZ) == (-1, 0)


def test_a_column_stays_on_its_grid_there_and_back():
    model = migrated("grid-up", "IFC4X3")
    assert model.by_id("i33").PlacementRelTo.id == "i22"
    assert losses(ifcxml.migrate(model, "IFC4")) == []


def test_only_the_member_that_is_not_allowed_leaves():
    model = migrated("material-rel", "IFC4", allow_loss=True)
    assert [each.id for each in model.by_id("i23").RelatedObjects] == ["i20"]
    assert losses(model) == [("value-lost", "i23", "RelatedObjects")]


def test_a_styled_layer_is_kept():
    layer = migrated("styled-layer", "IFC4").by_id("i13")
    assert (layer.Name, layer.LayerOn, layer.AssignedItems[0].id) == ("Drainage", True, "i14")


def test_what_constituents_and_profiles_say_is_kept_or_lost():
    model = migrated("constituents", "IFC2X3", allow_loss=True)
    assert [id for _, id, _ in losses(model)] == ["i28", "i28"]
    aluminium, glass, steel = map(model.by_id, ("i21", "i22", "i31"))
    frame = {"Name": "Framing", "Description": "Powder coated", "Category": "Frame"}
    assert properties.property_sets(model.by_id("i20"))["IfcMaterialConstituentSet"] == {
        "Name": "Window 900",
        "Description": "Set text",
        "1": {**frame, "Material": aluminium},
        "2": {"Name": "Glazing", "Category": "Pane", "Material": glass},
    }
    assert properties.property_sets(model.by_id("i30"))["IfcMaterialProfileSet"] == {
        "1": {"Name": "Main", "Priority": 50, "Category": "LoadBearing", "Material": steel},
        "CardinalPoint": 8,
    }
    assert model.by_type("IfcMaterialProperties") == []
    (association,) = model.by_type("IfcRelAssociatesProfileProperties")
    assert association.RelatedObjects[0].id == "i30"
    assert association.RelatingProfileProperties.ProfileDefinition.id == "i32"


def test_a_lag_in_working_time_is_a_loss():
    model = migrated("lag", "IFC2X3", allow_loss=True)
    assert model.by_id("i23").TimeLag == 5 * 24 * 60 * 60
    assert ("value-lost", "i22", "DurationType") in losses(model)


def test_an_old_error_does_not_hide_a_new_one():
    model = migrated("masked", "IFC4")
    assert model.by_id("i20").PredefinedType == "NOTDEFINED"
    assert [each.rule for each in ifcxml.validate(model).findings] == ["global-id"]


def test_a_new_error_beside_an_old_one_is_reported():
    source = step(
        "#1=IFCWALL('bad',$,$,$,$,$,$,$);#2=IFCSLABTYPE('0000000000000000000002',$,'T',$,$,$,$,$,$,"
        ".FLOOR.);#3=IFCRELDEFINESBYTYPE('0000000000000000000003',$,$,$,(#1),#2);",
        "IFC2X3",
    )
    model = ifcxml.migrate(ifcxml.read(source), "IFC4", allow_loss=True)
    assert [(each.rule, each.id) for each in errors_in(model.findings)] == [("rule-broken", "i1")]


def test_an_old_error_is_not_ours_under_another_label():
    lines = [
        "#1=IfcLShapeProfileDef(ProfileType='AREA', Depth=1.0, Thickness=2.0)",
        "#2=IfcBuildingElementProxy()",
    ]
    model = ifcxml.migrate(model_from("IFC2X3", lines), "IFC4")
    assert (model.by_id("i1").Thickness, model.by_id("i2").Name) == (2, None)


def test_a_retyped_proxy_gets_no_invented_kind():
    desk = migrated("proxy-retype", "IFC4").by_id("i20")
    assert (desk.is_a(), desk.ObjectType) == ("IfcFurniture", "Desk 1600")
    assert desk.PredefinedType is None


def test_values_in_different_units_clash():
    source = ifcxml.read(FOLDER / "merge-units.ifc")
    source.by_id("i23").Description = None
    sets = properties.property_sets(ifcxml.migrate(source, "IFC4").by_id("i20"), si=True)
    assert sets == {"Notes": {"Gap": 0.005}, "Notes (2)": {"Gap": 5}}


def test_a_closed_mesh_is_called_a_brep():
    assert migrated("tessellation", "IFC2X3").by_id("i11").RepresentationType == "Brep"


@pytest.mark.parametrize(
    ("claim", "release", "expected"),
    [
        ("ViewDefinition [CoordinationView_V2.0]", "IFC4X3", None),
        ("ViewDefinition[CoordinationView]\nOption [A: B]", "IFC4", "Option [A: B]"),
        ("ViewDefinition [ReferenceView, XAddOnView]", "IFC4", "ViewDefinition [ReferenceView]"),
        ("ViewDefinition [ReferenceView]", "IFC4X1", None),
        ("ViewDefinition [ReferenceView_V1.2]", "IFC4X3", None),
        ("ViewDefinition [notYetAssigned]", "IFC4", "ViewDefinition [notYetAssigned]"),
        ("ViewDefinition [Our own]", "IFC2X3", "ViewDefinition [Our own]"),
    ],
)
def test_the_header_claims_no_view_that_the_release_lacks(claim, release, expected):
    source = ifcxml.read(FOLDER / "header-view.ifc")
    source.header.documentation = claim
    model = ifcxml.migrate(source, release)
    assert model.header.documentation == expected
    assert len([each for each in model.findings if each.id is None]) == (claim != expected)


def test_a_distribution_point_takes_its_general_type_along():
    model = migrated("distribution-point", "IFC4")
    assert model.by_id("i20").PredefinedType == "CONSUMERUNIT"
    assert model.by_id("i21").is_a() == "IfcElectricDistributionBoardType"


def test_a_curve_member_keeps_its_nodes_axis_and_profile_there_and_back():
    model = migrated("curve-member", "IFC4")
    member = model.by_id("i27")
    assert (member.Axis.id, member.ConnectedBy[0].id) == ("i34", "i29")
    assert member.HasAssociations[0].RelatingMaterial.MaterialProfiles[0].Profile.id == "i30"
    back = ifcxml.migrate(model, "IFC2X3", allow_loss=True).by_id("i27")
    assert [each.ProfileOrientation.id for each in back.HasAssociations] == ["i34"]


def test_a_cost_stays_with_its_item_there_and_back():
    model = migrated("cost-up", "IFC4")
    assert [each.id for each in model.by_id("i20").CostValues] == ["i21"]
    back = ifcxml.migrate(model, "IFC2X3").by_id("i20")
    assert [each.RelatingAppliedValue.id for each in back.HasAssociations] == ["i21"]


def test_a_message_names_the_release_that_was_asked_for():
    (finding,) = errors_in(migrated("alignment", "IFC4", allow_loss=True).findings)
    assert "IFC4 has no such geometry" in finding.message


def test_ifcopenshell_reads_the_georeferencing(tmp_path):
    (case,) = (e for e in cases() if "map_conversions_become_a_property_set" in e.conversions)
    model = ifcxml.migrate(model_from("IFC4", case.before), "IFC2X3", allow_loss=True)
    model.write(tmp_path / "old.ifc", allow_loss=True)
    file = ifcopenshell.open(tmp_path / "old.ifc")
    found = geolocation.get_helmert_transformation_parameters(file)
    assert tuple(found)[:6] == (458870, 5438773, 110, 0.6, 0.8, 0.001)
    assert geolocation.get_crs(file)["Name"] == "EPSG:25832"


def test_the_owner_history_comes_from_the_header_and_has_an_application_of_its_own():
    source = model_from("IFC4", ["#1=IfcWall()", "#2=IfcApplication(ApplicationIdentifier='')"])
    source.header.author, source.header.time_stamp = "A", "1970-01-02T00:00:01"
    history = ifcxml.migrate(source, "IFC2X3").by_id("i1").OwnerHistory
    assert (history.OwningUser.ThePerson.FamilyName, history.CreationDate) == ("A", 86401)
    assert history.OwningApplication.ApplicationIdentifier == "?"


def test_no_remedy_depends_on_the_wording_of_a_message(monkeypatch):
    errors_of = remedies.errors_of

    def reworded(population):
        faults = errors_of(population)
        for each in faults:
            each.message = "Wrong."
        return faults

    monkeypatch.setattr(remedies, "errors_of", reworded)
    for case in (each for each in cases() if not each.conversions):
        assert outcome(case) == case.after, case
    assert migrated("masked", "IFC4").by_id("i20").PredefinedType == "NOTDEFINED"


@converts("IfcMaterial.Name")
def shout(run, material):
    material["Name"] = material["Name"].upper()


@converts("IfcMaterial.Name")
def has_a_bug(run, material):
    return {}[material["Name"]]


def within_ifc4(conversion, *lines):
    schema_map = SchemaMap("IFC4", "IFC4", conversions=[conversion])
    return converted(model_from("IFC4", lines), [schema_map])


def test_a_map_can_stay_within_a_release():
    assert within_ifc4(shout, "#1=IfcMaterial(Name='Oak')").by_id("i1").Name == "OAK"


def test_a_remedy_that_another_rule_undoes_is_not_tried_again():
    @converts("IfcDocumentReference.Location")
    def forget(run, reference):
        reference.pop("Location")

    model = within_ifc4(
        forget,
        "#1=IfcDocumentInformation(Identification='1', Name='D')",
        "#2=IfcDocumentReference(Location='d.pdf', ReferencedDocument=#1)",
    )
    assert [each.rule for each in model.findings] == ["value-set", "value-lost", "entity-lost"]


def test_a_conversion_is_excused_for_a_faulty_value_that_it_read():
    model = within_ifc4(shout, "#1=IfcMaterial()")
    assert [(each.rule, each.id) for each in model.findings] == [("entity-lost", "i1")]


@pytest.mark.parametrize("other", ["#2=IfcMaterial(Name='Ash')", "#2=IfcMaterialLayer()"])
def test_a_bug_is_not_excused_by_a_fault_elsewhere(other, monkeypatch, conversion_bugs_raise):
    lines = "#1=IfcMaterial(Name='Oak')", other
    with pytest.raises(KeyError):
        within_ifc4(has_a_bug, *lines)
    monkeypatch.setattr(fitting, "_report_not_run", conversion_bugs_raise)
    findings = within_ifc4(has_a_bug, *lines).findings
    assert [(each.rule, each.severity) for each in findings if each.id == "i1"] == [
        ("not-run", "error"),
        ("entity-lost", "error"),
    ]


def test_a_bug_is_not_excused_by_a_fault_in_another_attribute():
    with pytest.raises(KeyError):
        within_ifc4(has_a_bug, f"#1=IfcMaterial(Name='Oak', Category={'x' * 256!r})")


def test_the_docs_list_each_default():
    text = (Path(__file__).parents[2] / "docs" / "migration.md").read_text(encoding="utf-8")
    assumptions = text.partition("## Assumptions")[2].partition("\n## ")[0]
    names = {path.partition(".")[2] for each in MAPS.values() for path in each.defaults}
    assert [each for each in names if each not in assumptions] == []
