"""Writes a model as a STEP file."""

import re
from itertools import count
from math import isfinite
from typing import IO

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.formats.number_lists import FEWEST_ITEMS, as_json
from ifcxml.formats.step import strings
from ifcxml.formats.step.header import header_section, schema_label
from ifcxml.formats.step.parser import CLOSING, OPENING
from ifcxml.schema.datatypes import SelectType
from ifcxml.support.progress import report_progress
from ifcxml.values import UNKNOWN, Enumeration, TypedValue, plain

_BATCH_SIZE = 2000
_PARENTHESES = bytes.maketrans(b"[]", b"()")
# Other readers keep a record's number in 32 bits.
_NUMBERED_ID = re.compile(r"i([1-9][0-9]{0,8})")


class _NonFiniteError(Exception):
    pass


def write_step(population: Population, stream: IO[bytes], file_schema: str | None) -> list[Fault]:
    """The faults met while writing."""
    faults: list[Fault] = []
    names, entities = record_names(population), list(population)
    label = schema_label(population.release, file_schema)
    header = header_section(population.header, label, population.header_entries)
    stream.write(f"{OPENING};\n{header}DATA;\n".encode())
    for start in range(0, len(entities), _BATCH_SIZE):
        batch = entities[start : start + _BATCH_SIZE]
        stream.write("".join([_record(each, names, faults) for each in batch]).encode())
        report_progress("Writing", start, len(entities))
    stream.write(f"ENDSEC;\n{CLOSING};\n".encode())
    return faults


def record_names(population: Population) -> dict[Entity, str]:
    """`#42` for the id `i42`, and a free number for any other."""
    matches = {entity: _NUMBERED_ID.fullmatch(id) for id, entity in population.entities.items()}
    taken = {int(match[1]) for match in matches.values() if match}
    free = (number for number in count(1) if number not in taken)
    return {entity: f"#{match[1] if match else next(free)}" for entity, match in matches.items()}


def _record(entity: Entity, names: dict[Entity, str], faults: list[Fault]) -> str:
    type_, parameters = entity_type(entity), []
    for attribute in type_.positional:
        name = attribute.name
        if name not in type_.attributes:
            parameters.append("*")
            continue
        try:
            in_select = isinstance(attribute.type.innermost, SelectType)
            parameters.append(_parameter(getattr(entity, name), names, in_select))
        except _NonFiniteError as error:
            message = f"{name} is {error}, and STEP has no way to write a non-finite number."
            faults.append(Code.NO_COUNTERPART.at(message, entity, name))
            parameters.append("$")
    return f"{names[entity]}={type_.name.upper()}({','.join(parameters)});\n"


def _parameter(value: object, names: dict[Entity, str], in_select: bool = False) -> str:
    if value is None:
        return "$"
    if type(value) is float:
        return _real(value)
    if isinstance(value, Entity):
        return names[value]
    if isinstance(value, TypedValue):
        return f"{type(value).__name__.upper()}({_parameter(plain(value), names)})"
    if isinstance(value, tuple):
        if len(value) >= FEWEST_ITEMS and (numbers := _number_list(value)):
            return numbers
        return f"({','.join([_parameter(item, names, in_select) for item in value])})"
    if isinstance(value, Enumeration):
        return f"{type(value).__name__.upper()}(.{value}.)" if in_select else f".{value}."
    if isinstance(value, str):
        return strings.encode(value)
    if isinstance(value, bytes):
        return _binary(value)
    if isinstance(value, bool) or value is UNKNOWN:
        return f".{str(value)[0]}."
    return str(value)


def _number_list(values: tuple[object, ...]) -> str | None:
    first = values[0][0] if type(values[0]) is tuple and values[0] else values[0]
    array = as_json(values, _real) if type(first) in (float, int) else None
    if array is None:
        return None
    return array.replace(b".0,", b".,").replace(b".0]", b".]").translate(_PARENTHESES).decode()


def _real(value: float) -> str:
    if not isfinite(value):
        raise _NonFiniteError(value)
    digits, _, exponent = repr(value).partition("e")
    digits = digits.removesuffix("0") if digits.endswith(".0") else digits
    return digits + ("" if "." in digits else ".") + (f"E{exponent}" if exponent else "")


def _binary(value: bytes) -> str:
    padding = getattr(value, "padding", 0)
    count = max(8 * len(value) - padding, 0)
    digits = f"{int.from_bytes(value) >> padding:0{-(-count // 4)}X}" if count else ""
    return f'"{-count % 4}{digits}"'
