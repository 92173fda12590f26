"""Changes an instance of an earlier issue while it is read."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from math import isfinite

from ifcxml.core.entity import Entity, entity_type
from ifcxml.formats.earlier_issues import Instance, SimpleValue
from ifcxml.formats.numbers import real_from
from ifcxml.migration.earlier_ifc4x3 import candidates, completions, tables
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import DefinedType, EnumerationType

_ADD2 = load_release("IFC4X3")
_KIND = "PredefinedType"
_BOOLEANS = {"TRUE": True, "1": True, "FALSE": False, "0": False}
_OBJECT_TYPES = [
    "PRODUCT",
    "PROCESS",
    "CONTROL",
    "RESOURCE",
    "ACTOR",
    "GROUP",
    "PROJECT",
    "NOTDEFINED",
]


def entity_named(keyword: str) -> str | None:
    """For a name in upper case, the entity's own spelling, if any issue differs over it."""
    return _entities().get(keyword)


def todays_name(entity: str) -> str:
    """The entity that a reference to an instance of this one now names."""
    return tables.RENAMED_ENTITIES.get(entity, entity)


def attribute_names(entity: str, kinds: str) -> list[str] | None:
    """The attributes in an earlier issue's order, if a STEP record with these kinds has it."""
    for order in filter(
        None, [tables.ORDERS.get(entity), *tables.CANDIDATE_ORDERS.get(entity, ())]
    ):
        inherited = _ADD2.entities[order.base].positional if order.base else ()
        names = [attribute.name for attribute in inherited] + order.own.split()
        if len(names) == len(kinds) and re.match(order.kinds, kinds[len(inherited) :]):
            return names
    return None


def upgrade(instance: Instance) -> None:
    """Brings the instance to ADD2's form, and notes each change in it."""
    old = instance.entity
    for name in _names_of(old):
        _rename_attributes(instance, tables.RENAMED_ATTRIBUTES.get(name, {}))
        if name in _UPGRADES:
            _UPGRADES[name](instance)
    _move_to_properties(instance, tables.PROPERTIES.get(old, {}))
    if old in tables.RENAMED_ENTITIES:
        _retype(instance, tables.RENAMED_ENTITIES[old])
    if old in tables.SPLIT_ENTITIES:
        _choose_entity(instance, tables.SPLIT_ENTITIES[old])
    for name, renamed in _renamed_values(instance.entity).items():
        value = instance.simple_value(name)
        if value and value.text in renamed:
            _set(instance, name, renamed[value.text])
            instance.changes.append(f"The {name} {value.text} is {renamed[value.text]} now.")
    value = instance.simple_value(_KIND)
    if value and value.text in tables.DROPPED_VALUES.get(instance.entity, ()):
        _make_user_defined(instance, value.text)


def upgrade_the_rest(entities: Iterable[Entity]) -> Iterator[tuple[Entity, str]]:
    """Mends what the readers take as it is, but ADD2 or its XSD does not."""
    for entity in entities:
        if entity.is_a() == "IfcVibrationDamperType" and not getattr(entity, _KIND):
            setattr(entity, _KIND, "NOTDEFINED")
            yield entity, "IfcVibrationDamperType needs a PredefinedType now: it is NOTDEFINED."
        for name in _curve_measures(entity.is_a()):
            value = getattr(entity, name)
            if type(value).__name__ == "IfcNonNegativeLengthMeasure":
                length = entity_type(entity).release.types["IfcLengthMeasure"]
                assert isinstance(length, DefinedType)
                setattr(entity, name, length.wrap(float(value)))
                yield entity, "A length along a curve is an IfcLengthMeasure now."


@cache
def _curve_measures(entity: str) -> list[str]:
    attributes = _ADD2.entities[entity].attributes if entity in _ADD2.entities else {}
    return [name for name, each in attributes.items() if each.type.name == "IfcCurveMeasureSelect"]


@cache
def _entities() -> dict[str, str]:
    inherited = {*tables.RENAMED_ATTRIBUTES, *_UPGRADES}
    names = {
        *tables.ORDERS,
        *tables.CANDIDATE_ORDERS,
        *tables.SPLIT_ENTITIES,
        *tables.DROPPED_VALUES,
        *(name for name, type_ in _ADD2.entities.items() if inherited.intersection(type_.names)),
        *filter(_renamed_values, _ADD2.entities),
    }
    return {name.upper(): name for name in names}


def _names_of(entity: str) -> list[str]:
    return sorted(_ADD2.entities[entity].names) if entity in _ADD2.entities else [entity]


@cache
def _renamed_values(entity: str) -> dict[str, dict[str, str]]:
    """By attribute, today's value for each old one."""
    return {
        name: tables.RENAMED_VALUES[attribute.type.name]
        for name, attribute in _ADD2.entities[entity].attributes.items()
        if attribute.type.name in tables.RENAMED_VALUES
    }


def _set(instance: Instance, name: str, value: object) -> None:
    instance.values.pop(name, None)
    instance.completions.append(lambda entity, faults: setattr(entity, name, value))


def _retype(instance: Instance, entity: str) -> None:
    if instance.entity != "IfcPresentationStyleAssignment":  # which only has a stand-in
        instance.changes.append(f"{instance.entity} is read as {entity}.")
    instance.entity = entity


def _make_user_defined(instance: Instance, value: str) -> None:
    del instance.values[_KIND]
    instance.completions.append(partial(completions.name_user_defined_type, value))
    instance.changes.append(f"{instance.entity} has no {_KIND} {value} now: it is USERDEFINED.")


def _number(value: SimpleValue | None) -> float | None:
    number = real_from(value.text) if value else None
    return number if number is not None and isfinite(number) else None


def _rename_attributes(instance: Instance, renamed: dict[str, str]) -> None:
    for old, new in renamed.items():
        if old in instance.values and new not in instance.values:
            instance.values[new] = instance.values.pop(old)
            instance.changes.append(f"{instance.entity}.{old} is called {new} now.")


def _move_to_properties(instance: Instance, homes: dict[str, tuple[str, str]]) -> None:
    for name, (set_name, type_) in homes.items():
        given = instance.simple_value(name)
        if given is None:
            continue
        meanings = {"IfcBoolean": _BOOLEANS.get(given.text), "IfcLengthMeasure": _number(given)}
        value = meanings.get(type_, given.text)
        if value is not None:
            del instance.values[name]
            instance.completions.append(
                partial(completions.keep_as_property, set_name, name, type_, value)
            )
            instance.changes.append(f"{instance.entity}.{name} is kept in the set {set_name}.")


def _values_of(entity: str) -> list[str]:
    type_ = _ADD2.entities[entity].attributes[_KIND].type
    assert isinstance(type_, EnumerationType)
    return [*type_.values, *tables.RENAMED_VALUES.get(type_.name, ())]


def _choose_entity(instance: Instance, by_enumeration: dict[str, str]) -> None:
    """The enumeration that a select's value is of says which entity it is now."""
    old, value = instance.entity, instance.simple_value(_KIND)
    first = next(iter(by_enumeration.values()))
    if value is None:
        if first != old and _KIND not in instance.values:
            _retype(instance, first)
        return
    fitting = [
        entity
        for enumeration, entity in by_enumeration.items()
        if value.type in (None, enumeration.upper()) and value.text in _values_of(entity)
    ]
    if first in fitting:
        fitting = [first]
    if len(fitting) != 1 or (fitting == [old] and value.type is None):
        return
    if fitting != [old]:
        _retype(instance, fitting[0])
    renamed = _renamed_values(instance.entity).get(_KIND, {})
    if value.text not in renamed:
        _set(instance, _KIND, value.text)
    if fitting == [old]:
        instance.changes.append(f"The PredefinedType of {old} is not a select now.")


def _scales_become_factors(conversion: Instance) -> None:
    """Scale was that of x, and of each axis that had none of its own."""
    names: list[str] = [name for name in ("ScaleY", "ScaleZ") if name in conversion.values]
    scales = {name: _number(conversion.simple_value(name)) for name in names}
    scale = _number(conversion.simple_value("Scale")) if "Scale" in conversion.values else 1.0
    if conversion.entity != "IfcMapConversion" or not names or None in scales.values():
        return
    if any(each != scale for each in scales.values()):
        if not scale:
            return
        _retype(conversion, "IfcMapConversionScaled")
        for axis in "XYZ":
            own = scales.get(f"Scale{axis}")
            _set(conversion, f"Factor{axis}", 1.0 if own is None else own / scale)
    else:
        conversion.changes.append("IfcMapConversion has one Scale for all axes now.")
    for name in names:
        del conversion.values[name]


def _sections_follow_their_placements(sweep: Instance) -> None:
    value = sweep.simple_value("FixedAxisVertical")
    if value and value.text in _BOOLEANS:
        del sweep.values["FixedAxisVertical"]
        # RC3 has a measure along the directrix in the place of each point.
        measures = [(e.type, _number(e)) for e in sweep.simple_items("CrossSectionPositions")]
        if measures and all(number is not None for _, number in measures):
            del sweep.values["CrossSectionPositions"]
            sweep.completions.append(partial(candidates.place_by_measures, measures))
        sweep.completions.append(partial(completions.place_sections, _BOOLEANS[value.text]))
        sweep.changes.append(f"{sweep.entity} has no FixedAxisVertical now.")


def _assignment_loses_its_kind(assignment: Instance) -> None:
    value = assignment.simple_value("RelatedObjectsType")
    if value and value.text in _OBJECT_TYPES:
        del assignment.values["RelatedObjectsType"]
        assignment.changes.append("RelatedObjectsType is left unset now, as the objects tell it.")


def _unknown_becomes_unset(curve: Instance) -> None:
    if curve.simple_value("SelfIntersect") == SimpleValue("UNKNOWN"):
        del curve.values["SelfIntersect"]
        curve.changes.append("The SelfIntersect of IfcIndexedPolyCurve is unset, not UNKNOWN, now.")


def _fraction_becomes_a_number(quantity: Instance) -> None:
    count = _number(quantity.simple_value("CountValue"))
    if count is not None and not count.is_integer():
        quantity.values["NumberValue"] = quantity.values.pop("CountValue")
        _retype(quantity, "IfcQuantityNumber")


def _stratum_gets_its_kind(stratum: Instance) -> None:
    _set(stratum, _KIND, tables.STRATA[stratum.entity])


def _plant_is_vegetation(plant: Instance) -> None:
    value = plant.simple_value(_KIND)
    if value is None or value.text in ("NOTDEFINED", "USERDEFINED"):
        _set(plant, _KIND, "VEGETATION")


def _type_is_not_defined(type_: Instance) -> None:
    """ADD2 requires a PredefinedType, where the earlier entity had none."""
    if type_.entity != "IfcKerbType" or "Mountable" in type_.values:
        _set(type_, _KIND, "NOTDEFINED")


def _pavement_gets_its_kind(pavement: Instance) -> None:
    value = pavement.simple_value("Flexible")
    if value and value.text in _BOOLEANS:
        del pavement.values["Flexible"]
        _set(pavement, _KIND, "FLEXIBLE" if _BOOLEANS[value.text] else "RIGID")
        pavement.changes.append(f"{pavement.entity}.Flexible is its {_KIND} now.")


def _bridge_part_loses_its_select(part: Instance) -> None:
    value = part.simple_value(_KIND)
    if value and value.type and value.text in _values_of(part.entity):
        _set(part, _KIND, value.text)
        part.changes.append(f"The {_KIND} of {part.entity} is not a select now.")
    elif value and value.type:
        _make_user_defined(part, value.text)


_UPGRADES: dict[str, Callable[[Instance], None]] = {
    **candidates.UPGRADES,
    **dict.fromkeys(("IfcPavement", "IfcPavementType"), _pavement_gets_its_kind),
    "IfcBridgePart": _bridge_part_loses_its_select,
    "IfcIndexedPolyCurve": _unknown_becomes_unset,
    "IfcMapConversion": _scales_become_factors,
    "IfcPlant": _plant_is_vegetation,
    "IfcQuantityCount": _fraction_becomes_a_number,
    "IfcRelAssigns": _assignment_loses_its_kind,
    "IfcSectionedSolidHorizontal": _sections_follow_their_placements,
    "IfcSectionedSurface": _sections_follow_their_placements,
    **dict.fromkeys(("IfcDoorStyle", "IfcKerbType", "IfcWindowStyle"), _type_is_not_defined),
    **dict.fromkeys(tables.STRATA, _stratum_gets_its_kind),
}
