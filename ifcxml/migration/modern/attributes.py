"""Deprecated attributes, addresses and predefined sets, whose values become properties."""

from functools import cache
from itertools import count

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.migration.modern.own_sets import (
    add_properties,
    add_standard_property,
    keep_as_property,
    new_property,
    property_called,
    report_moved,
    set_called,
)
from ifcxml.properties.object_types import type_of, typings_by
from ifcxml.properties.sets import holders_of
from ifcxml.properties.templates import PropertyTemplate, set_template
from ifcxml.queries.structure import referring
from ifcxml.schema.declarations import EntityType
from ifcxml.validation.normative.deprecations import deprecated_values
from ifcxml.validation.rules.releases import IFC4X3, SINCE_IFC4

_STANDARD_PLACES = {
    "IfcBuilding.ElevationOfRefHeight": "Pset_BuildingCommon.ElevationOfRefHeight",
    "IfcBuilding.ElevationOfTerrain": "Pset_BuildingCommon.ElevationOfTerrain",
    "IfcBuildingStorey.Elevation": "Pset_BuildingStoreyCommon.ElevationOfSSLRelative",
    "IfcSite.LandTitleNumber": "Pset_LandRegistration.LandTitleID",
    "IfcStairFlight.NumberOfRisers": "Pset_StairFlightCommon.NumberOfRiser",
    "IfcStairFlight.NumberOfTreads": "Pset_StairFlightCommon.NumberOfTreads",
    "IfcStairFlight.RiserHeight": "Pset_StairFlightCommon.RiserHeight",
    "IfcStairFlight.TreadLength": "Pset_StairFlightCommon.TreadLength",
}
_WITH_DEPRECATED_ATTRIBUTES = (
    "IfcBuilding", "IfcBuildingStorey", "IfcPile", "IfcReinforcingElement", "IfcSite",
    "IfcStairFlight", "IfcTendonType",
)  # fmt: skip
# The attributes that an occurrence leaves to its type, which has them under the same names.
_OF_THE_TYPE = {
    "IfcMechanicalFastener": "NominalDiameter NominalLength",
    "IfcReinforcingBar": "NominalDiameter CrossSectionArea BarLength BarSurface",
    "IfcReinforcingMesh": """
        MeshLength MeshWidth LongitudinalBarNominalDiameter TransverseBarNominalDiameter
        LongitudinalBarCrossSectionArea TransverseBarCrossSectionArea LongitudinalBarSpacing
        TransverseBarSpacing
    """,
    "IfcTendon": "NominalDiameter CrossSectionArea",
}
_PREDEFINED_SETS = (
    "IfcDoorLiningProperties", "IfcDoorPanelProperties", "IfcPermeableCoveringProperties",
    "IfcWindowLiningProperties", "IfcWindowPanelProperties",
)  # fmt: skip
_ADDRESS = "Pset_Address"
_ADDRESS_ATTRIBUTES = {"IfcBuilding": "BuildingAddress", "IfcSite": "SiteAddress"}


@modernizes(*_OF_THE_TYPE, releases=SINCE_IFC4)
def dimensions_move_to_the_type(editor: Editor, element: Instance) -> None:
    names = [e for e in _OF_THE_TYPE[element.is_a()].split() if getattr(element, e) is not None]
    type_ = type_of(element)
    staying = []
    for name in names:
        if _type_can_have(type_, element, name):
            if getattr(type_, name) is None:
                editor.assign(type_, **{name: getattr(element, name)})
                editor.report(Code.ATTRIBUTE_MOVED, type_, f"It gets {name} from its occurrences.")
            report_moved(editor, element, name, "its type")
            editor.assign(element, **{name: None})
        elif name not in _deprecated_attributes(entity_type(element)):  # those become properties
            staying.append(name)
    if staying:
        message = f"It keeps {', '.join(staying)}, as it has no type that can hold the same value."
        editor.report(Code.NOT_MODERNIZED, element, message)


def _type_can_have(type_: Instance | None, element: Instance, name: str) -> bool:
    if type_ is None or not type_.is_a(f"{element.is_a()}Type"):
        return False
    if name in _deprecated_attributes(entity_type(type_)):
        return False
    value = getattr(element, name)
    if getattr(type_, name) is not None:
        return bool(getattr(type_, name) == value)
    occurrences = (each for typing in typings_by(type_) for each in typing.RelatedObjects)
    return all(getattr(each, name, None) == value for each in occurrences)


@cache
def _deprecated_attributes(type_: EntityType) -> list[str]:
    rows = deprecated_values(type_.release.name)
    return [name for entity, name, values in rows if not values and entity in type_.names]


@modernizes(*_WITH_DEPRECATED_ATTRIBUTES, releases=SINCE_IFC4)
def attributes_become_properties(editor: Editor, obj: Instance) -> None:
    for name in _deprecated_attributes(entity_type(obj)):
        value = getattr(obj, name, None)
        if value is None or name in _ADDRESS_ATTRIBUTES.values():
            continue
        place = _STANDARD_PLACES.get(f"{obj.is_a()}.{name}", "")
        set_name, _, property_name = place.partition(".")
        if value in ("", "NOTDEFINED"):
            editor.report(Code.VALUE_CHANGED, obj, f"{name} is left out, as it says nothing.")
        elif place and add_standard_property(editor, obj, set_name, property_name, value):
            report_moved(editor, obj, name, place)
        else:
            keep_as_property(editor, obj, name)
        editor.assign(obj, **{name: None})


@modernizes(*_PREDEFINED_SETS, releases=IFC4X3)
def predefined_sets_become_property_sets(editor: Editor, definition: Instance) -> None:
    stem = definition.is_a().removeprefix("Ifc")
    templates = _templates(editor, f"Pset_{stem}")
    values = _values_for(definition, templates)
    properties = [new_property(editor, definition, n, v, templates[n]) for n, v in values.items()]
    if not properties:
        # A set needs a property, and one without a value says nothing.
        name = next(name for name, each in templates.items() if each.kind == "single")
        properties = [editor.new("IfcPropertySingleValue", definition, Name=name)]
    # The sets of one object must differ in name, and a door may have several panels.
    others = (f"{stem} ({number})" for number in count(2))
    name, holders = f"Pset_{stem}", list(holders_of(definition))
    while any(_has_another_set(each, name, definition) for each in holders):
        name = next(others)
    texts = [each for each in (definition.Name, definition.Description) if each and each != name]
    editor.assign(definition, Name=name, Description=": ".join(dict.fromkeys(texts)) or None)
    unset = dict.fromkeys(name for name in templates if name in entity_type(definition).attributes)
    editor.retype(definition, "IfcPropertySet", HasProperties=tuple(properties), **unset)
    kept = ", and its old name is in Description" if texts else ""
    editor.report(Code.ATTRIBUTE_MOVED, definition, f"Its values are properties of {name}{kept}.")


def _has_another_set(obj: Instance, name: str, definition: Instance) -> bool:
    found = set_called(obj, name)
    return found is not None and found.definition is not definition


def _templates(editor: Editor, set_name: str) -> dict[str, PropertyTemplate]:
    template = set_template(editor.release, set_name)
    return dict(template.properties) if template else {}


def _values_for(entity: Instance, templates: dict[str, PropertyTemplate]) -> dict[str, object]:
    """The entity's values for the properties of the same names, without those that say nothing."""
    values: dict[str, object] = {}
    for name, template in templates.items():
        value = getattr(entity, name, None)
        if template.kind == "enumerated" and value is not None:
            value = {"USERDEFINED": "OTHER", "NOTDEFINED": None}.get(value, str(value))
        if value not in (None, "", ()):
            values[name] = value
    return values


@modernizes(*_ADDRESS_ATTRIBUTES, releases=IFC4X3)
def addresses_of_places_become_properties(editor: Editor, place: Instance) -> None:
    name = _ADDRESS_ATTRIBUTES[place.is_a()]
    if (address := getattr(place, name)) is None:
        return
    if not _add_address(editor, place, address):
        raise CannotModernizeError(f"its {_ADDRESS} differs from its {name}")
    editor.assign(place, **{name: None})
    editor.report(Code.ATTRIBUTE_MOVED, place, f"{name} moves to {_ADDRESS}.")
    _remove_if_unused(editor, address)


@modernizes("IfcOrganization", "IfcPerson", releases=IFC4X3)
def addresses_of_people_go_to_actors(editor: Editor, party: Instance) -> None:
    if (addresses := party.Addresses) is None:
        return
    templates = _templates(editor, _ADDRESS)
    for address in (each for each in addresses if _values_for(each, templates)):
        actors = referring(party, "IfcActor", "TheActor")
        if not any(_add_address(editor, each, address) for each in actors):
            name = getattr(party, "Name", None) or _name_of_person(party)
            actor = editor.new("IfcActor", party, Name=name, TheActor=party)
            _add_address(editor, actor, address)
    editor.assign(party, Addresses=None)
    editor.report(Code.ATTRIBUTE_MOVED, party, f"Addresses moves to {_ADDRESS} of its IfcActor.")
    for address in dict.fromkeys(addresses):
        _remove_if_unused(editor, address)


def _name_of_person(person: Instance) -> str | None:
    names = (getattr(person, each, None) for each in ("GivenName", "FamilyName"))
    return " ".join(filter(None, names)) or None


def _add_address(editor: Editor, obj: Instance, address: Instance) -> bool:
    """Puts the address into the object's set; false if that has another address."""
    templates = _templates(editor, _ADDRESS)
    values = _values_for(address, templates)
    own = {name: e for name in templates if (e := property_called(obj, _ADDRESS, name))}
    # Two halves make one address only if they are for the same purpose, and differ in nothing.
    is_own = entity_type(address).attributes.__contains__
    if own and any(_value_of(own.get(n)) != _as_tuple(values.get(n)) for n in filter(is_own, own)):
        return False
    new = {name: value for name, value in values.items() if name not in own}
    if own and not new.keys().isdisjoint(("Purpose", "UserDefinedPurpose")):
        return False
    if properties := [new_property(editor, obj, n, v, templates[n]) for n, v in new.items()]:
        add_properties(editor, obj, _ADDRESS, properties)
    return True


def _value_of(member: Instance | None) -> tuple[object, ...]:
    names = ("NominalValue", "ListValues", "EnumerationValues")
    return tuple(each for name in names for each in _as_tuple(getattr(member, name, None)))


def _as_tuple(value: object) -> tuple[object, ...]:
    if value is None:
        return ()
    return value if type(value) is tuple else (value,)


def _remove_if_unused(editor: Editor, address: Instance) -> None:
    if not editor.users(address):
        editor.remove(address, f"becomes {_ADDRESS}")
