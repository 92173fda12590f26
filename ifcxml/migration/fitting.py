"""Runs a schema_map: its declared conversions, and then what the tables can decide."""

from collections.abc import Mapping
from typing import Any

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, SchemaMap
from ifcxml.migration.values import UnfitError, add_to_object_type, fitted, same_type
from ifcxml.schema.datatypes import LOGICAL, STRING, EnumerationType
from ifcxml.schema.declarations import Attribute, EntityType, Release
from ifcxml.values import UNKNOWN

# What a conversion runs into when a value that the source requires is unset or of a wrong type.
_FAULTY_INPUT = (AttributeError, TypeError, LookupError, ValueError, ArithmeticError)
# Geometry means something else without any one of its parts. These are only collections.
_GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement")
_COLLECTIONS = ("IfcGeometricSet", "IfcStyledItem")
# What becomes one of these by a declaration has lost its kind, as a proxy has.
_OF_ANOTHER_KIND = ("IfcBuildingElementProxy", "IfcBuilding", "IfcBuildingStorey", "IfcSpace")
_PROXY, _PROXY_TYPE = "IfcBuildingElementProxy", "IfcBuildingElementProxyType"


def apply_map(run: Run) -> list[Record]:
    """The records, now of the step's target release."""
    for conversion in run.map.conversions:
        entities = {name.partition(".")[0] for name in vars(conversion)["names"]}
        for record in run.of(*entities):
            if record not in run.replacements:
                run.touched.add(record)
                try:
                    conversion(run, record)
                except _FAULTY_INPUT:
                    run.lose(record, "it is faulty and cannot be converted; validate the model")
    same = {name: _is_the_same(run, name) for name in set(run.source_types.values())}
    others = [
        each
        for each in run.records
        if each in run.touched or each in run.made or not same[each.type]
    ]
    for record in others:
        if record not in run.replacements:
            _fit_type(run, record)
    _apply_replacements(run)
    for record in others:
        if record not in run.replacements and record.type in run.target.entities:
            _fit_attributes(run, record)
    for record in run.of(*run.map.absorbed.split()):
        run.replace(record, [], "is not an entity of its own any more")
    _apply_replacements(run)
    return [each for each in run.records if each not in run.replacements]


def declared(table: Mapping[str, Any], type_: EntityType, attribute: str | None = None) -> Any:
    """A table's entry for an entity or its attribute, or for the nearest supertype that has one."""
    keys = (f"{e.name}.{attribute}" if attribute else e.name for e in reversed(type_.lineage))
    return next((table[key] for key in keys if key in table), None)


def stand_in(old: EntityType, target: Release) -> str | None:
    """For an object or type that the target lacks: its nearest concrete supertype, or a proxy."""
    if "IfcObjectDefinition" not in old.names:
        return None
    for each in reversed(old.lineage[:-1]):
        if each.name == "IfcElementType":
            return _PROXY_TYPE
        found = target.entities.get(each.name)
        if found and not found.abstract:
            return each.name
    return _PROXY if "IfcProduct" in old.names else None


def has_default(schema_map: SchemaMap, type_: EntityType, attribute: Attribute) -> bool:
    return _default(schema_map, type_, attribute) is not None


def _default(schema_map: SchemaMap, type_: EntityType, attribute: Attribute) -> Any:
    """What a required attribute gets if it is unset: only ever a value that says nothing."""
    if (value := declared(schema_map.defaults, type_, attribute.name)) is not None:
        return value
    kind = attribute.type.underlying
    if isinstance(kind, EnumerationType) and "NOTDEFINED" in kind.values:
        return "NOTDEFINED"
    return "" if kind is STRING else UNKNOWN if kind is LOGICAL else None


def _is_the_same(run: Run, name: str) -> bool:
    old, new = run.source.entities[name], run.target.entities.get(name)
    if new is None or new.abstract or name in run.map.entities:
        return False
    pairs = zip(old.attributes.values(), new.attributes.values(), strict=False)
    return list(old.attributes) == list(new.attributes) and all(
        a.required >= b.required and same_type(a.type, b.type) for a, b in pairs
    )


def _fit_type(run: Run, record: Record) -> None:
    schema_map, old = run.map, run.source.entities.get(record.type)
    if record in run.made or old is None or not old.names.isdisjoint(schema_map.absorbed.split()):
        return
    new = run.target.entities.get(record.type)
    if (name := schema_map.entities.get(record.type)) is not None:
        run.retype(record, name)
        if "IfcObjectDefinition" in old.names and name in _OF_ANOTHER_KIND:
            add_to_object_type(run, record, old.name, first=True)
    elif new is not None and (old.abstract or not new.abstract):
        return
    elif reason := declared(schema_map.reasons, old):
        run.lose(record, reason)
    elif name := stand_in(old, run.target):
        run.retype(record, name)
        add_to_object_type(run, record, old.name, first=True)
    else:
        run.lose(record, f"{schema_map.target} has nothing like it")


def _fit_attributes(run: Run, record: Record) -> None:
    new = run.target.entities[record.type]
    old = run.source.entities.get(run.source_types.get(record, ""))
    for name in list(record.values) if old and record not in run.made else ():
        renamed = declared(run.map.attributes, old, name) if old else name
        if renamed in new.attributes and record[renamed] is None:
            record[renamed] = record.pop(name)
            run.report(Code.ATTRIBUTE_MOVED, record, f"{name} becomes {renamed}.")
    for name in [each for each in record.values if _has_no_counterpart(run, old, new, each)]:
        _drop(run, record, old, name)
    for name in list(record.values):
        try:
            record[name] = fitted(run, record, old, new.attributes[name])
        except UnfitError as error:
            reason = old and declared(run.map.reasons, old, name)
            run.lose_value(record, name, reason or str(error))
    for name, attribute in new.attributes.items():
        if attribute.required and record[name] is None and not _source_lacks(record, name):
            if (value := _default(run.map, new, attribute)) is None:
                _without_required(run, record, new, name)
                return
            record[name] = value
            run.report(Code.VALUE_SET, record, f"{name} is required, and is set to {value!r}.")


def _has_no_counterpart(run: Run, old: EntityType | None, new: EntityType, name: str) -> bool:
    always_implied = old is not None and ... in (declared(run.map.implied, old, name) or ())
    return always_implied or name not in new.attributes


def _source_lacks(record: Record, name: str) -> bool:
    """Whether the source has the same fault, which is then not ours to mend."""
    source = record.source
    if source is None or record.id is None:
        return False
    attribute = entity_type(source).attributes.get(name)
    return bool(attribute and attribute.required and getattr(source, name) is None)


def _drop(run: Run, record: Record, old: EntityType | None, name: str) -> None:
    value = record[name]
    implied = (old and declared(run.map.implied, old, name)) or ()
    is_predefined_type = name == "PredefinedType"
    if (
        ... in implied
        or value in implied
        or value in ("NOTDEFINED", "")
        or (is_predefined_type and value == "USERDEFINED")
    ):
        message = f"{name} is left out, as {run.map.target} implies it or it says nothing."
        run.report(Code.VALUE_CHANGED, record, message)
    elif is_predefined_type and (
        kept := add_to_object_type(run, record, str(value), only_beside=old)
    ):
        run.report(Code.ATTRIBUTE_MOVED, record, f"{name} {value} is kept in {kept}.")
    else:
        reason = old and declared(run.map.reasons, old, name)
        run.lose_value(
            record, name, reason or f"{record.type} does not have it in {run.map.target}"
        )
    record.pop(name)


def _without_required(run: Run, record: Record, type_: EntityType, name: str) -> None:
    if "IfcProduct" in type_.names and record.type != _PROXY:
        # Its shape, place and properties are worth more than its class.
        run.retype(record, _PROXY)
        add_to_object_type(run, record, type_.name, first=True)
        _fit_attributes(run, record)
    else:
        run.lose(record, f"{run.map.target} requires {name}, and no value is made up")


def _apply_replacements(run: Run) -> None:
    """Makes the referrers of records that go refer to what stands for them, or go too."""
    waiting = [each for each in run.replacements if each not in run.applied]
    if not waiting:
        return
    referrers: dict[Record, list[tuple[Record, str]]] = {}
    for record in run.records:
        for name, value in record.values.items():
            if type(value) in (Record, tuple, Typed):
                for target in records_in(value):
                    referrers.setdefault(target, []).append((record, name))
    while waiting:
        run.applied.update(waiting)
        for record, name in dict.fromkeys(p for each in waiting for p in referrers.get(each, ())):
            if record not in run.replacements and record[name] is not None:
                _update(run, record, name)
        waiting = [each for each in run.replacements if each not in run.applied]


def _update(run: Run, record: Record, name: str) -> None:
    lost = next((each for each in records_in(record[name]) if each in run.lost), None)
    record[name] = value = _replaced(run, record[name])
    type_ = run.target.entities.get(record.type)
    if type_ is None:
        return
    attribute = type_.attributes.get(name)
    kind = attribute.type.underlying if attribute else None
    if lost and not type_.names.isdisjoint(_GEOMETRY) and type_.names.isdisjoint(_COLLECTIONS):
        run.lose(record, f"it needs the {lost.type} in {name}")
    elif attribute and (
        value is None or (type(value) is tuple and len(value) < getattr(kind, "low", 0))
    ):
        is_end = name.startswith("Relat") or name in ("Item", "MappedTo")
        if lost and (attribute.required or is_end):
            run.lose(record, f"it needs the {lost.type} in {name}")
        elif attribute.required or is_end:
            run.replace(record, [], f"is left out, as nothing is left in {name}")
        else:
            record.pop(name)


def _replaced(run: Run, value: Any) -> Any:
    if type(value) is Typed:
        inner = _replaced(run, value.value)
        return None if inner is None else Typed(value.name, inner)
    if type(value) is Record:
        return next(iter(_standing_for(run, value)), None)
    if type(value) is not tuple:
        return value
    items: list[Any] = []
    for item in value:
        items += _standing_for(run, item) if type(item) is Record else [_replaced(run, item)]
    return tuple([each for each in items if each is not None]) or None


def _standing_for(run: Run, record: Record) -> list[Record]:
    found, seen = [record], set()
    while (gone := next((each for each in found if each in run.replacements), None)) is not None:
        at = found.index(gone)
        found[at : at + 1] = () if gone in seen else run.replacements[gone]
        seen.add(gone)
    return found
