"""Fits one value to the type that its attribute has in another release."""

from functools import cache

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.migration.common import add_property_set, single_value, unit_attribute
from ifcxml.migration.records import Record, Typed, shown
from ifcxml.migration.schema_map import Run, declared
from ifcxml.schema.datatypes import (
    BINARY,
    BOOLEAN,
    INTEGER,
    LOGICAL,
    REAL,
    STRING,
    Aggregate,
    DataType,
    DefinedType,
    EnumerationType,
    SelectType,
)
from ifcxml.schema.declarations import Attribute, EntityType
from ifcxml.values import UNKNOWN

# Where an object says what kind it is in words.
_OBJECT_TYPE_ATTRIBUTES = (
    "ObjectType",
    "ElementType",
    "ProcessType",
    "ResourceType",
    "ApplicableOccurrence",
)
# For a typed value whose type the target lacks.
_GENERAL_TYPES = {str: ("IfcLabel", "IfcText"), float: ("IfcReal",), int: ("IfcInteger",)}


class UnfitError(Exception):
    """The target has no way to say a value. The message is the reason."""


@cache
def same_type(old: DataType, new: DataType) -> bool:
    """Whether every value of the old type is one of the new as it is."""
    old, new = old.underlying, new.underlying
    if isinstance(old, Aggregate) and isinstance(new, Aggregate):
        return same_type(old.item, new.item)
    if isinstance(old, EnumerationType) and isinstance(new, EnumerationType):
        return old.values.keys() <= new.values.keys()
    if isinstance(old, SelectType) and isinstance(new, SelectType):
        return _members(old) <= _members(new)
    return old.name == new.name


def _members(select: SelectType) -> set[tuple[str, str]]:
    """Each class's name, with that of the class which holds its values."""
    return {(cls.__name__, str(getattr(cls, "_plain", ""))) for cls in select.taken_classes}


def fitted(run: Run, record: Record, old: EntityType | None, attribute: Attribute) -> object:
    """The record's value as the target's attribute takes it; raises `UnfitError`."""
    value, before = (
        record.values[attribute.name],
        old.attributes.get(attribute.name) if old else None,
    )
    has_same_type = before is not None and same_type(before.type, attribute.type)
    if has_same_type and (record not in run.touched or _is_unchanged(record, attribute, value)):
        return value
    return _Fitter(run, record, attribute.name, before).fit(value, attribute.type)


def _is_unchanged(record: Record, attribute: Attribute, value: object) -> bool:
    """Whether a single value is still the source's own, so that a fault in it is too."""
    own: object = getattr(record.source, attribute.name, None)
    if record.id is None:
        return False
    if type(value) is Record and isinstance(own, Entity):
        return value.source is own and value.id is not None and value.type == own.is_a()
    return own is value and not attribute.type.holds_entities


def add_to_object_type(
    run: Run, record: Record, word: str, first: bool = False, only_beside: EntityType | None = None
) -> str | None:
    """Adds a word to the text in which an object says its kind, and gives that attribute's name.

    With `only_beside`, the text must be empty or hold that entity's name.
    """
    attributes = run.target.entities[record.type].attributes
    name = next((each for each in _OBJECT_TYPE_ATTRIBUTES if each in attributes), None)
    if name is None:
        return None
    words = record[name].split(": ") if record[name] else []
    if only_beside and words and word not in words and only_beside.name != words[0]:
        return None
    if word not in words:
        record[name] = ": ".join([word, *words] if first else [*words, word])
    return name


class _Fitter:
    def __init__(self, run: Run, record: Record, name: str, before: Attribute | None) -> None:
        self._run, self._record, self._name, self._before = run, record, name, before

    def fit(self, value: object, wanted: DataType) -> object:
        try:
            return self._by_the_tables(value, wanted)
        except UnfitError:
            convert = self._run.map.value_conversion
            other = convert and convert(self._run, self._record, value, wanted)
            if other is None:
                raise
        self._changed(f"{shown(value)} takes the form that {self._run.release} has for it")
        return other

    def _by_the_tables(self, value: object, wanted: DataType) -> object:
        type_ = wanted.underlying
        if isinstance(type_, Aggregate):
            value = value.value if type(value) is Typed and type(value.value) is tuple else value
            items = value if type(value) is tuple else (value,)
            return self._items(items, type_)
        if type(value) is tuple and len(value) == 1:
            return self.fit(value[0], wanted)
        if type(value) is Record:
            found = self._run.target.entities.get(value.type)
            if found and issubclass(found.cls, getattr(type_, "classes", ())):
                return value
        elif isinstance(type_, SelectType):
            return self._in_select(value, type_)
        elif isinstance(type_, EnumerationType) and isinstance(value, str):
            return self._enumeration(value, type_)
        elif (
            plain := self._plain(value.value if type(value) is Typed else value, wanted)
        ) is not None:
            return plain
        found_name = value.type if type(value) is Record else "this value"
        raise UnfitError(f"in {self._run.release} it takes {wanted.name}, not {found_name}")

    def _items(self, items: tuple[object, ...], type_: Aggregate) -> tuple[object, ...]:
        if not type_.holds_entities or (type_.ordered and not self._name.startswith("Related")):
            return tuple([self.fit(each, type_.item) for each in items])
        # A set or a relationship keeps its meaning for the members that are left.
        kept, gone, errors = [], [], []
        for each in items:
            try:
                kept.append(self.fit(each, type_.item))
            except UnfitError as error:
                gone.append(each)
                errors.append(error)
        if errors and not kept:
            raise errors[0]
        if errors:
            self._run.lose_members(self._record, self._name, gone, str(errors[0]))
        return tuple(dict.fromkeys(kept)) if type_.kind == "set" else tuple(kept)

    def _plain(self, value: object, wanted: DataType) -> object:
        type_, kind = wanted.underlying, type(value)
        if type_ is STRING and isinstance(value, str):
            return str(value)
        was = self._before.type.underlying if self._before else None
        if type_ is REAL and (type(value) is int or type(value) is float):
            return float(value)
        if type_ is INTEGER and (kind is int or (kind is float and was is INTEGER)):
            return value
        if type_ is INTEGER and type(value) is float and value.is_integer():
            return int(value)
        fits = (type_ in (BOOLEAN, LOGICAL) and kind is bool) or (
            type_ is LOGICAL and value is UNKNOWN
        )
        return value if fits or (type_ is BINARY and isinstance(value, bytes)) else None

    def _in_select(self, value: object, select: SelectType) -> Typed:
        run = self._run
        if type(value) is Typed:
            bare, own = value.value, run.source.types.get(value.name)
            names = [each.name for each in own.lineage] if isinstance(own, DefinedType) else []
            names = [value.name, *names, *_GENERAL_TYPES.get(type(bare), ())]
        else:
            # A select has taken the place of a type, and has that type or one of its kind.
            bare, was = value, self._before.type.name if self._before else ""
            names = [was, *(cls.__name__ for cls in select.classes if cls.__name__ != "IfcBoolean")]
        for name in names:
            type_ = run.target.types.get(name)
            if type_ is None or not issubclass(type_.cls, select.classes):
                continue
            if (
                isinstance(bare, str)
                and len(bare) > (getattr(type_, "most_characters", 0) or len(bare))
                and name != names[0]
            ):
                continue
            try:
                typed = Typed(name, self._by_the_tables(bare, type_))
            except UnfitError:
                continue
            if name != names[0]:
                self._report_type(names[0], name)
            return typed
        raise UnfitError(f"{select.name} has no {names[0] or 'such type'} in {run.release}")

    def _report_type(self, old: str, new: str) -> None:
        run, record = self._run, self._record
        units = (unit_attribute(self._name), "UnitComponent", "EnumerationReference")
        has_unit = any(record[each] for each in units)
        is_unknown_measure = old.endswith("Measure") and old not in run.target.types
        if new == "IfcReal" and is_unknown_measure and not has_unit:
            message = f"{self._name} loses its unit: {run.release} has no {old}."
            run.report(Code.VALUE_LOST, record, message)
        else:
            self._changed(f"becomes an {new}")

    def _enumeration(self, value: str, type_: EnumerationType) -> str | None:
        run, record = self._run, self._record
        if value in type_.values:
            return value
        renamed = declared(run.map.values, run.target.entities[record.type], self._name) or {}
        new = renamed.get(value)
        if (
            new is None
            and value == "NOTDEFINED"
            and not run.target.entities[record.type].attributes[self._name].required
        ):
            self._changed("is left out, as it says nothing")
            return None
        if new is None and "USERDEFINED" in type_.values and self._keep_name(value):
            new = "USERDEFINED"
        if new is None:
            raise UnfitError(f"{type_.name} has no {value} in {run.release}")
        self._changed(f"{value} becomes {new}")
        return new

    def _keep_name(self, value: str) -> bool:
        record, attributes = self._record, self._run.target.entities[self._record.type].attributes
        # Such as UserDefinedRole for Role, or UserDefinedType for UnitType.
        names = (each for each in attributes if each.startswith("UserDefined"))
        own = next((e for e in names if self._name.endswith(e.removeprefix("UserDefined"))), None)
        if own and record[own] is None:
            record[own] = str(value)
            return True
        run = self._run
        old = run.source.entities.get(run.source_types.get(record, ""))
        if self._name in ("PredefinedType", declared(run.map.attributes, old, "PredefinedType")):
            return add_to_object_type(run, record, str(value)) is not None
        # Any other enumeration says something else than what kind of thing the object is.
        if old is None or "IfcObjectDefinition" not in old.names:
            return False
        kept = single_value(run, record, self._name, Typed("IfcLabel", str(value)))
        add_property_set(run, record, old.name, (kept,))
        return True

    def _changed(self, predicate: str) -> None:
        self._run.report(Code.VALUE_CHANGED, self._record, f"{self._name} {predicate}.")
