"""What a fragment declares is not another release's entity just for having its name."""

import pytest

import ifcxml
from ifcxml.editions import RELEASES
from ifcxml.schema.assembled import declarations_of
from ifcxml.schema.tables import load_table
from tests.support.documents import guid, rules
from tests.support.fragments import (
    assembled,
    attribute,
    entity,
    enumeration,
    model_with,
    restriction,
    select,
)

KINDS = enumeration("IfcSignTypeEnum", "marker", "userdefined")


def signs(members="", supertype="IfcElementComponent", **values):
    return model_with(assembled(KINDS, entity(members, "IfcSign", supertype)), "IfcSign", **values)


def migrated(model):
    (sign,) = ifcxml.migrate(model, "IFC4X3", allow_loss=True).by_type("IfcElement")
    return sign.is_a(), sign.ObjectType


def test_the_standards_rules_and_name_go_with_its_declaration():
    model = signs(attribute("PredefinedType", "ifc:IfcSignTypeEnum"), PredefinedType="USERDEFINED")
    assert rules(ifcxml.validate(model).findings) == ["IfcSign.CorrectPredefinedType"]
    model.by_type("IfcSign")[0].PredefinedType = "MARKER"
    assert migrated(model) == ("IfcSign", None)


@pytest.mark.parametrize(
    ("members", "supertype", "stand_in"),
    [
        ("", "IfcElementComponent", "IfcBuildingElementProxy"),
        (attribute("PredefinedType"), "IfcElementComponent", "IfcBuildingElementProxy"),
        (
            attribute("PredefinedType", "ifc:IfcSignTypeEnum"),
            "IfcElement",
            "IfcBuildingElementProxy",
        ),
    ],
    ids=["no attribute", "another type", "another supertype"],
)
def test_another_declaration_is_the_users_own(members, supertype, stand_in):
    @ifcxml.rule("IfcSign.HasName")
    def has_name(sign):
        return None if sign.Name else "It has no Name."

    model = signs(members, supertype, **({"PredefinedType": "USERDEFINED"} if members else {}))
    assert rules(ifcxml.validate(model, rules=[has_name]).findings) == ["IfcSign.HasName"]
    assert len(model.by_type("IfcSign")) == 1
    assert migrated(model) == (stand_in, "IfcSign")


@pytest.mark.parametrize(
    ("base", "value", "expected"),
    [("xs:string", "none", []), ("xs:long", 0, ["IfcPositiveInteger.WR1"])],
)
def test_a_defined_type_with_the_name_of_another_release(base, value, expected):
    member = attribute("Count", "ifc:IfcPositiveInteger")
    fragments = restriction(base, name="IfcPositiveInteger"), entity(member, "IfcTally", "Entity")
    schema = assembled(*fragments, release="IFC2X3")
    model = ifcxml.Model(schema)
    model.add(schema.IfcTally(Count=value))
    assert rules(ifcxml.validate(model).findings) == expected


def test_a_value_of_a_type_with_another_meaning_is_not_migrated_as_the_standards():
    date = restriction("xs:double", name="IfcDate")
    schema = assembled(date, select("IfcValue", "IfcDate"), release="IFC2X3")
    model = ifcxml.Model(schema)
    model.add(schema.IfcPropertySingleValue(Name="Age", NominalValue=schema.IfcDate(2.5)))
    (single,) = ifcxml.migrate(model, "IFC4", allow_loss=True)
    assert repr(single.NominalValue) == "IfcReal(2.5)"


def test_an_entity_must_have_what_it_inherits_in_the_other_release():
    def declared(members):
        kinds = (
            enumeration("IfcRoadPartTypeEnum", "shoulder"),
            enumeration("IfcFacilityUsageEnum", "lateral"),
        )
        members += attribute("PredefinedType", "ifc:IfcRoadPartTypeEnum")
        schema = assembled(*kinds, entity(members, "IfcRoadPart", "IfcSpatialStructureElement"))
        return declarations_of(schema)

    assert declared("").has_namesake("IfcRoadPart")
    assert not declared(attribute("UsageType", "ifc:IfcFacilityUsageEnum")).has_namesake(
        "IfcRoadPart"
    )


@pytest.mark.parametrize("release", ["IFC4", "IFC4X3"])
def test_no_check_takes_any_name_of_another_release_for_its_own(release):
    table = load_table(release)
    taken = {name.upper() for kind in ("entities", "types", "selects") for name in table[kind]}
    others = {name.upper(): name for other in RELEASES for name in load_table(other)["entities"]}
    names = [name for upper, name in others.items() if upper not in taken]
    schema = assembled("".join(entity("", name, "IfcChimney") for name in names), release=release)

    def found(classes):
        model = ifcxml.Model(schema)
        for number, name in enumerate(classes):
            model.add(getattr(schema, name)(GlobalId=guid(number)))
        return sorted(rules(ifcxml.validate(model, normative=True).findings))

    assert found(names) == found(["IfcChimney"] * len(names))
