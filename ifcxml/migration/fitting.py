"""Applies a schema map: its declared conversions, and then what the tables can decide."""

from collections.abc import Iterable

from ifcxml.core.codes import Code
from ifcxml.core.entity import entity_type
from ifcxml.migration.records import Record, Typed, reads_noted, records_in, shown
from ifcxml.migration.schema_map import (
    Conversion,
    FaultyValueError,
    Run,
    SchemaMap,
    declared,
    says_nothing,
)
from ifcxml.migration.values import UnfitError, add_to_object_type, fitted, same_type
from ifcxml.schema.datatypes import LOGICAL, STRING, EnumerationType
from ifcxml.schema.declarations import Attribute, EntityType, Release
from ifcxml.values import UNKNOWN

# Geometry means something else without any one of its parts. These are only collections.
_GEOMETRY = ("IfcRepresentationItem", "IfcProfileDef", "IfcObjectPlacement")
_COLLECTIONS = ("IfcGeometricSet", "IfcStyledItem")
_PROXY, _PROXY_TYPE = "IfcBuildingElementProxy", "IfcBuildingElementProxyType"
# The maps make these into something of another kind, so they name their own as a proxy does.
_LOSING_THEIR_KIND = (
    "IfcBridge", "IfcBridgePart", "IfcEarthworksCut", "IfcExternalSpatialElement", "IfcFacility",
    "IfcFacilityPart", "IfcProxy", "IfcSpaceHeater", "IfcSpatialZone", "IfcSpatialZoneType",
    "IfcVibrationIsolator", "IfcVoidingFeature",
)  # fmt: skip


def apply_map(run: Run) -> list[Record]:
    """The records, now of the map's target release."""
    _convert(run, run.map.conversions)
    differing = {name for name in set(run.source_types.values()) if not _is_the_same(run, name)}
    run.touched |= run.made
    others = [each for each in run.records if each.type in differing or each in run.touched]
    for record in others:
        if record not in run.replacements:
            _fit_type(run, record)
    if run.map.after_retyping:
        _convert(run, run.map.after_retyping)
        run.touched |= run.made
        others = [each for each in run.records if each.type in differing or each in run.touched]
    _apply_replacements(run)
    for record in others:
        if record not in run.replacements and record.type in run.target.entities:
            _fit_attributes(run, record)
    for record in run.of(*run.map.absorbed.split()):
        if record in run.kept:
            run.replace(record, [], "is not an entity of its own any more")
        else:
            run.lose(record, f"{run.release} has it only as a value, and nothing takes it over")
    _apply_replacements(run)
    return [each for each in run.records if each not in run.replacements]


def _convert(run: Run, conversions: Iterable[Conversion]) -> None:
    with reads_noted() as reads:
        for conversion in conversions:
            entities = {name.partition(".")[0] for name in vars(conversion)["names"]}
            only_if = vars(conversion)["only_if"]
            for record in run.of(*entities):
                if record in run.replacements or (only_if and not only_if(record)):
                    continue
                run.touched.add(record)
                reads.clear()
                try:
                    conversion(run, record)
                except FaultyValueError as error:
                    run.lose(record, str(error))
                except Exception as error:
                    if any(run.source_faults.is_faulty(*each) for each in list(reads)):
                        run.lose(record, "it is faulty and cannot be converted; validate the model")
                    else:
                        _report_not_run(run, record, error)


def _report_not_run(run: Run, record: Record, error: Exception) -> None:
    """For a bug of ours. The record may be half converted, so it cannot stay."""
    fault = Code.NOT_RUN.at(f"The conversion failed with {error!r}; this is a bug.", record.source)
    fault.layer = "migration"
    run.faults.append(fault)
    run.lose(record, "its conversion failed")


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


def default_of(schema_map: SchemaMap, type_: EntityType, attribute: Attribute) -> object:
    """What a required attribute gets if it is unset: the map's default, or a value for unknown."""
    if (value := declared(schema_map.defaults, type_, attribute.name)) is not None:
        return value
    kind = attribute.type.underlying
    if isinstance(kind, EnumerationType) and "NOTDEFINED" in kind.values:
        return "NOTDEFINED"
    if kind is STRING:
        return ""
    return UNKNOWN if kind is LOGICAL else None


def _is_the_same(run: Run, name: str) -> bool:
    old, new = run.source.entities[name], run.target.entities.get(name)
    if new is None or new.abstract or name in run.map.entities:
        return False
    pairs = zip(old.attributes.values(), new.attributes.values(), strict=False)
    return list(old.attributes) == list(new.attributes) and all(
        a.required >= b.required and same_type(a.type, b.type) for a, b in pairs
    )


def _fit_type(run: Run, record: Record) -> None:
    old = run.source.entities.get(record.type)
    if record in run.made or old is None or not old.names.isdisjoint(run.map.absorbed.split()):
        return
    new = run.target.entities.get(record.type)
    if (name := run.map.entities.get(record.type)) is not None:
        run.retype(record, name)
        if old.name in _LOSING_THEIR_KIND and not name.startswith(old.name):
            add_to_object_type(run, record, old.name, first=True)
    elif new is not None and (old.abstract or not new.abstract):
        return
    elif reason := run.reason(old):
        run.lose(record, reason)
    elif name := stand_in(old, run.target):
        run.retype(record, name)
        add_to_object_type(run, record, old.name, first=True)
    else:
        run.lose(record, f"{run.release} has nothing like it")


def _fit_attributes(run: Run, record: Record) -> None:
    new = run.target.entities[record.type]
    old = run.source.entities.get(run.source_types.get(record, ""))
    if record not in run.made:
        _rename_attributes(run, record, old, new)
    for name in [each for each in record.values if _has_no_counterpart(run, old, new, each)]:
        _drop(run, record, old, name)
    for name in list(record.values):
        try:
            record[name] = fitted(run, record, old, new.attributes[name])
        except UnfitError as error:
            run.lose_value(record, name, run.reason(old, name) or str(error))
    for name, attribute in new.attributes.items():
        if attribute.required and name not in record.values and not _source_lacks(record, name):
            if (value := default_of(run.map, new, attribute)) is None:
                _without_required(run, record, new, name)
                return
            record[name] = value
            run.report(Code.VALUE_SET, record, f"{name} is required, and is set to {value!r}.")


def _rename_attributes(run: Run, record: Record, old: EntityType | None, new: EntityType) -> None:
    for name, value in list(record.values.items()):
        renamed = declared(run.map.attributes, old, name)
        if renamed and renamed in new.attributes and record[renamed] in (None, value):
            record[renamed] = record.pop(name)
            run.report(Code.ATTRIBUTE_MOVED, record, f"{name} becomes {renamed}.")


def _has_no_counterpart(run: Run, old: EntityType | None, new: EntityType, name: str) -> bool:
    return name not in new.attributes or ... in (declared(run.map.implied, old, name) or ())


def _source_lacks(record: Record, name: str) -> bool:
    """Whether the source has the same fault, which is then not ours to mend."""
    source = record.source
    if source is None or record.id is None:
        return False
    attribute = entity_type(source).attributes.get(name)
    return bool(attribute and attribute.required and getattr(source, name) is None)


def _drop(run: Run, record: Record, old: EntityType | None, name: str) -> None:
    value = record[name]
    implied = declared(run.map.implied, old, name) or ()
    is_kind = name == "PredefinedType"
    if (
        ... in implied
        or value in implied
        or says_nothing(value)
        or (is_kind and value == "USERDEFINED")
    ):
        reason = f"{run.release} implies it or it says nothing"
        run.report(Code.VALUE_CHANGED, record, f"{name} {shown(value)} is left out, as {reason}.")
    elif is_kind and (kept := add_to_object_type(run, record, str(value), only_beside=old)):
        run.report(Code.ATTRIBUTE_MOVED, record, f"{name} {value} is kept in {kept}.")
    else:
        reason = run.reason(old, name) or f"{record.type} does not have it in {run.release}"
        run.lose_value(record, name, reason)
    record.pop(name)


def _without_required(run: Run, record: Record, type_: EntityType, name: str) -> None:
    if "IfcProduct" in type_.names and record.type != _PROXY:
        # As a proxy it loses its class, but keeps its shape, placement and properties.
        run.retype(record, _PROXY)
        add_to_object_type(run, record, type_.name, first=True)
        _fit_attributes(run, record)
    else:
        run.lose(record, f"{run.release} requires {name}, and no value is made up")


def _apply_replacements(run: Run) -> None:
    """Makes the referrers of records that go refer to what stands for them, or go too."""
    if waiting := run.replacements.keys() - run.applied:
        run.applied |= waiting
        # Most replacements end after one round, and a look for them alone is quicker than an index.
        _update_all(run, _places_of(run.records, waiting))
        if len(run.applied) < len(run.replacements):
            _follow_losses(run)


def _places_of(records: list[Record], targets: set[Record]) -> list[tuple[Record, str]]:
    places = []
    for record in records:
        for name, value in record.values.items():
            kind = type(value)
            if kind is Record:
                if value in targets:
                    places.append((record, name))
            elif kind is tuple and value and type(value[0]) is float:
                continue
            elif (kind is tuple or kind is Typed) and not targets.isdisjoint(records_in(value)):
                places.append((record, name))
    return places


def _follow_losses(run: Run) -> None:
    referrers: dict[Record, list[tuple[Record, str]]] = {}
    for record in run.records:
        for name, value in record.values.items():
            if type(value) in (Record, tuple, Typed):
                for target in records_in(value):
                    referrers.setdefault(target, []).append((record, name))
    while waiting := [each for each in run.replacements if each not in run.applied]:
        run.applied.update(waiting)
        _update_all(run, dict.fromkeys(p for each in waiting for p in referrers.get(each, ())))


def _update_all(run: Run, places: Iterable[tuple[Record, str]]) -> None:
    for record, name in places:
        if record not in run.replacements and name in record.values:
            _update(run, record, name)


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
            run.note_kept(record, *(each.name for each in type_.references))
            run.replace(record, [], f"is left out, as nothing is left in {name}")
        else:
            record.pop(name)


def _replaced(run: Run, value: object) -> object:
    if type(value) is Typed:
        inner = _replaced(run, value.value)
        return None if inner is None else Typed(value.name, inner)
    if type(value) is Record:
        return next(iter(_standing_for(run, value)), None)
    if type(value) is not tuple:
        return value
    items: list[object] = []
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
