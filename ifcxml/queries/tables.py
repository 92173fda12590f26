"""Objects with their properties as records, and as the flat rows of a table."""

import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, TypedDict

from ifcxml.core.entity import Entity, brief, json_value, label
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError
from ifcxml.properties import predefined_type, property_sets, quantity_sets, type_of
from ifcxml.properties.relationships import require_entity
from ifcxml.queries.associations import classifications, materials
from ifcxml.queries.structure import find_storey

Cell = str | int | float | bool | None
Row = dict[str, Cell]

IDENTITY = ("entity", "id", "global_id", "name", "predefined_type", "type")
_DEEPEST = 20
_LARGEST_EXACT = 2**53  # of the whole numbers that a column of floats can hold


class Record(TypedDict):
    """One object, in what JSON has."""

    entity: str
    id: str | None
    global_id: str | None
    name: str | None
    predefined_type: str | None
    type: str | None
    property_sets: dict[str, object]
    quantity_sets: dict[str, object]
    attributes: dict[str, object]
    storey: str | None
    materials: list[str | None]
    classifications: list[dict[str, str | None]]


def table(objects: Entity | Iterable[Entity]) -> list[dict[str, Cell | Any]]:
    """Give a flat dict for each object, with the columns of `ifcxml info --type --format csv`.

    Args:
        objects: An entity, or any number of them.

    Returns:
        The rows in the objects' order, for `pandas.DataFrame` or `polars.DataFrame`. All have the
        same keys, with `None` for no value; a property's key is "Set.Property". The values of one
        column have one type: `str`, `int`, `float` or `bool`. Measures are in the file's units.

    Raises:
        InvalidValueError: An object is not an entity.
    """
    if isinstance(objects, Entity):
        objects = [objects]
    if isinstance(objects, str) or not isinstance(objects, Iterable):
        raise InvalidValueError(f"table takes entities, not {brief(objects)}.")
    rows = flat_rows(records(objects))
    for name in rows[0] if rows else ():
        _give_one_type(rows, name)
    return rows


def records(objects: Iterable[Entity]) -> list[Record]:
    """What `info --type --format json` gives for each object."""
    storeys: dict[Entity, Instance | None] = {}
    return [_record(each, storeys) for each in objects]


def flat_rows(objects: list[Record]) -> list[Row]:
    """A row for each record, all with the same keys in the same order."""
    first = [property_cells(each) for each in objects]
    further = [dict(_further_cells(each)) for each in objects]
    empty: Row = dict.fromkeys(name for row in (*first, *further) for name in row)
    return [empty | row | more for row, more in zip(first, further, strict=True)]


def property_cells(record: Record) -> Row:
    """The cells that identify the object, and then those of its properties and quantities."""
    fields: Mapping[str, object] = record
    row = {name: _cell(fields[name]) for name in IDENTITY}
    for sets in (record["property_sets"], record["quantity_sets"]):
        for name, values in sets.items():
            row.update(_flattened(name, values))
    return row


def _record(entity: Entity, storeys: dict[Entity, Instance | None]) -> Record:
    require_entity(entity, "table")
    is_object = entity.is_a("IfcObjectDefinition")
    return {
        "entity": entity.is_a(),
        "id": entity.id,
        "global_id": getattr(entity, "GlobalId", None),
        "name": getattr(entity, "Name", None),
        "predefined_type": predefined_type(entity) if is_object else None,
        "type": _name_of(type_of(entity)),
        "property_sets": _as_json(property_sets(entity)),
        "quantity_sets": _as_json(quantity_sets(entity)),
        "attributes": dict(list(entity.to_dict().items())[2:]),
        "storey": _name_of(find_storey(entity, storeys)),
        "materials": [each.Name for each in materials(entity)],
        "classifications": [
            {
                "system": getattr(each.system, "Name", None),
                "identification": each.identification,
                "name": getattr(each.reference, "Name", None),
            }
            for each in classifications(entity)
        ],
    }


def _name_of(entity: Instance | None) -> str | None:
    return None if entity is None else entity.Name or label(entity)


def _as_json(values: Mapping[str, object], depth: int = 0) -> dict[str, object]:
    return {str(name): _json_item(each, depth + 1) for name, each in values.items()}


def _json_item(value: object, depth: int) -> object:
    if isinstance(value, dict):
        return "..." if depth > _DEEPEST else _as_json(value, depth)
    if isinstance(value, list | tuple):
        return [_json_item(each, depth + 1) for each in value]
    return label(value) if isinstance(value, Entity) else json_value(value)


def _further_cells(record: Record) -> Iterator[tuple[str, Cell]]:
    for name, value in record["attributes"].items():
        yield name, _cell(value["value"] if isinstance(value, dict) else value)
    yield "storey", record["storey"]
    yield "materials", ", ".join(map(str, record["materials"])) or None
    codes = (
        ": ".join(filter(None, (each["system"], each["identification"] or each["name"])))
        for each in record["classifications"]
    )
    yield "classifications", ", ".join(codes) or None


def _flattened(name: str, value: object) -> Iterator[tuple[str, Cell]]:
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flattened(f"{name}.{key}", each)
    elif isinstance(value, list):
        yield name, ", ".join(map(str, value))
    else:
        yield name, _cell(value)


def _cell(value: object) -> Cell:
    if isinstance(value, str):
        return str(value)  # without the class of an enumeration
    if value is None or isinstance(value, int | float):
        return value
    return json.dumps(value, ensure_ascii=False)


def _give_one_type(rows: list[Row], name: str) -> None:
    """polars takes a column's type from its first rows, and would cut a later 1.5 down to 1."""
    filled = [(row, cell) for row in rows if (cell := row[name]) is not None]
    types = {type(cell) for _, cell in filled}
    too_large = any(type(cell) is int and abs(cell) > _LARGEST_EXACT for _, cell in filled)
    if len(types) > 1 or too_large:
        convert = float if types == {int, float} and not too_large else str
        for row, cell in filled:
            row[name] = convert(cell)
