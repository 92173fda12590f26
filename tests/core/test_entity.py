import copy
import pickle

import pytest

import ifcxml
from ifcxml import ifc2x3, ifc4, ifc4x3
from ifcxml.guid import GUID_FORM, guid_of


def test_classes_are_slotted_and_follow_the_hierarchy():
    weld = ifc4.IfcFastener(Name="Weld")
    assert not hasattr(weld, "__dict__")
    assert isinstance(weld, ifc4.IfcElement)
    assert weld.is_a("IfcWall", "IfcRoot")
    assert not weld.is_a("IfcWall")
    assert (weld.Name, weld.Tag, weld.id, weld.IsTypedBy) == ("Weld", None, None, ())
    assert repr(weld) == "<IfcFastener Name='Weld'>"


@pytest.mark.parametrize("cls", [ifc4.IfcFeatureElement, ifc4x3.IfcRoot, ifcxml.Entity])
def test_an_abstract_entity_cannot_be_made(cls):
    with pytest.raises(TypeError, match="is abstract"):
        cls()


def test_values_are_stored_plain():
    point = ifc4.IfcCartesianPoint(Coordinates=[1, ifc4.IfcLengthMeasure(2.5)])
    assert [type(each) for each in (point.Coordinates, *point.Coordinates)] == [tuple, float, float]
    weld = ifc4.IfcFastener(Name=ifc4.IfcLabel("x"), PredefinedType="WELD")
    assert type(weld.Name) is str
    assert weld.PredefinedType is ifc4.IfcFastenerTypeEnum.WELD
    del weld.Name
    assert weld.Name is None


@pytest.mark.parametrize(
    ("cls", "name", "value", "words"),
    [
        (ifc4.IfcFastener, "Name", 5, "takes IfcLabel (a str), not 5"),
        (ifc4.IfcFastener, "PredefinedType", "WELT", "Did you mean WELD?"),
        (
            ifc4.IfcFastener,
            "PredefinedType",
            ifc4.IfcWallTypeEnum.USERDEFINED,
            "IfcFastenerTypeEnum",
        ),
        (ifc4.IfcFastener, "ObjectPlacement", ifc4.IfcWall(), "an IfcObjectPlacement of IFC4"),
        (
            ifc4.IfcFastener,
            "ObjectPlacement",
            ifc2x3.IfcLocalPlacement(),
            "not ifc2x3.IfcLocalPlacement",
        ),
        (ifc4.IfcFastener, "Nmae", "x", "Did you mean Name?"),
        (ifc4.IfcFastener, "IsTypedBy", (), "set IfcRelDefinesByType.RelatedObjects instead"),
        (ifc4.IfcFastener, "id", "i1", "given by the model"),
        (ifc4.IfcSIUnit, "Dimensions", None, "is derived"),
        (ifc4.IfcCartesianPoint, "Coordinates", "12", "a sequence of IfcLengthMeasure"),
        (ifc4.IfcCartesianPoint, "Coordinates", [True], "Each item of"),
        (ifc4.IfcCartesianPoint, "Coordinates", [None], "not None"),
        (ifc4.IfcMaterialLayer, "Priority", 1.5, "an int"),
        (ifc4.IfcTask, "IsMilestone", ifcxml.UNKNOWN, "a bool"),
        (ifc4.IfcPropertySingleValue, "NominalValue", 2.5, "given with its type"),
    ],
)
def test_a_wrong_name_or_value_says_what_was_expected(cls, name, value, words):
    for attempt in (lambda: cls(**{name: value}), lambda: setattr(cls(), name, value)):
        with pytest.raises(ifcxml.IfcXmlError) as caught:
            attempt()
        assert isinstance(caught.value, TypeError)
        assert words in str(caught.value)


@pytest.mark.parametrize(
    ("cls", "value", "base"),
    [
        (ifc4.IfcLengthMeasure, 2.5, float),
        (ifc4.IfcInteger, 3, int),
        (ifc4.IfcLabel, "x", str),
        (ifc4.IfcBoolean, False, int),
        (ifc4.IfcLogical, ifcxml.UNKNOWN, object),
        (ifc4.IfcBinary, b"\x01", bytes),
        (ifc4.IfcLineIndex, (1, 2), tuple),
    ],
)
def test_a_typed_value_is_its_plain_value(cls, value, base):
    typed = pickle.loads(pickle.dumps(cls(value)))
    assert (type(typed), typed, hash(typed), bool(typed)) == (cls, value, hash(value), bool(value))
    assert isinstance(typed, base)
    assert (repr(typed), f"{typed}") == (f"{cls.__name__}({value!r})", str(value))
    with pytest.raises(ifcxml.InvalidValueError, match=cls.__name__):
        cls(object())


def test_a_copy_is_in_no_model(steel):
    (weld,) = steel.by_type("IfcFastener")
    twin = copy.copy(weld)
    assert (twin.id, twin.ObjectPlacement, twin in steel) == (None, weld.ObjectPlacement, False)


def test_guids():
    assert guid_of(0x00112233_4455_6677_8899_AABBCCDDEEFF) == ifcopenshell_guid(
        "00112233445566778899aabbccddeeff"
    )
    fresh = {ifcxml.new_guid() for _ in range(50)}
    assert len(fresh) == 50
    assert all(map(GUID_FORM.fullmatch, fresh))


def ifcopenshell_guid(digits):
    from ifcopenshell.guid import compress

    return compress(digits)


def test_is_a_takes_any_letter_case_and_classes():
    wall = ifc4.IfcWall()
    assert wall.is_a() == "IfcWall"
    assert all(map(wall.is_a, ("ifcwall", "IFCELEMENT", ifc4.IfcRoot, ifcxml.Entity)))
    assert not wall.is_a("IfcSlab", ifc4.IfcSlab, "IfcOfNoRelease")
    with pytest.raises(ifcxml.InvalidValueError, match="names or classes"):
        wall.is_a(("IfcWall",))
