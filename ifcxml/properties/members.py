"""Makes properties and quantities from plain values. Nothing here changes a model."""

from collections.abc import Mapping
from copy import copy
from math import isnan

from ifcxml.core.entity import Entity, brief, entity_type
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError
from ifcxml.properties.cells import as_calendar_date
from ifcxml.properties.kinds import COMPLEX_KINDS, KINDS, MOST_LEVELS, kind_of
from ifcxml.properties.read import value_of
from ifcxml.properties.sets import members_of
from ifcxml.properties.templates import PropertyTemplate
from ifcxml.properties.typed_values import (
    enumerated,
    guessed_template,
    is_sequence,
    template_like,
    typed_alike,
)
from ifcxml.schema.declarations import Release
from ifcxml.values import TypedValue

_UNITS = ("Unit", "DefiningUnit", "DefinedUnit")
_Templates = Mapping[str, PropertyTemplate]


def is_unchanged(given: object, held: object) -> bool:
    """Whether a value is just what reading gave. A typed value never is."""
    if isinstance(held, dict):
        return (
            isinstance(given, Mapping)
            and given.keys() == held.keys()
            and all(is_unchanged(given[name], held[name]) for name in held)
        )
    if isinstance(held, list | tuple):
        return (
            is_sequence(given) and len(given) == len(held) and all(map(is_unchanged, given, held))
        )
    both_nan = isinstance(given, float) and isinstance(held, float) and isnan(given) and isnan(held)
    return type(given) is type(held) and (given == held or both_nan)


class MemberMaker:
    """Makes the members of one set, which are either all properties or all quantities."""

    def __init__(self, release: Release, quantities: bool) -> None:
        self._release = release
        self._quantities = quantities

    def make(
        self,
        path: tuple[str, ...],
        value: object,
        templates: _Templates,
        old: Instance | None = None,
    ) -> Instance:
        """A new member, with what `old` has besides its value. `path` starts at the set's name."""
        name, where = path[-1], ".".join(map(str, path))
        if not isinstance(name, str) or not name:
            raise InvalidValueError(f"A name in {path[-2]} must be a str, not {brief(name)}.")
        if len(path) > MOST_LEVELS + 2:
            raise InvalidValueError(f"{path[0]}.{path[1]} is nested over {MOST_LEVELS} deep.")
        if old is not None and is_unchanged(value, value_of(old)):
            # Even a value that the template would refuse can be given back.
            return self._twin(old, value)
        if template := templates.get(name):
            return self._built(path, value, template, old)
        if old is not None and old.is_a("IfcPhysicalQuantity") == self._quantities:
            try:
                member = self._built(path, value, template_like(old), old)
            except InvalidValueError:
                # What a unit or an enumeration says must not be lost to a typing error.
                if _is_constrained(old) and not isinstance(value, TypedValue):
                    raise
            else:
                became_text = _is_meant_as_a_number(value) and isinstance(value_of(member), str)
                if _is_constrained(old) or not became_text:
                    return member
        template = guessed_template(self._release, self._quantities, value, where)
        member = self._built(path, value, template, old)
        for unit in _UNITS:
            if unit in entity_type(member).attributes:
                setattr(member, unit, None)
        return member

    def needs_value(self, template: PropertyTemplate | None) -> bool:
        """Whether a member cannot be empty, as a quantity cannot."""
        if self._quantities or template is None:
            return self._quantities
        entity, (first, *_) = KINDS[template.kind]
        return self._release.entities[entity].attributes[first].required

    def _twin(self, old: Instance, value: object) -> Instance:
        twin = copy(old)
        if kind_of(old) in COMPLEX_KINDS and isinstance(value, Mapping) and value:
            # A member may be part of one complex only.
            members = {each.Name: each for each in members_of(old)}
            twins = tuple(self._twin(each, value[name]) for name, each in members.items())
            object.__setattr__(twin, KINDS[str(kind_of(old))].attributes[0], twins)
        return twin

    def _built(
        self, path: tuple[str, ...], value: object, template: PropertyTemplate, old: Instance | None
    ) -> Instance:
        where, kind = ".".join(path), KINDS[template.kind]
        type_ = self._release.entities[kind.entity]
        if old is not None and entity_type(old) is type_:
            member = copy(old)
        else:
            member, old = type_.cls(Name=path[-1]), None
            if template.kind in COMPLEX_KINDS:
                usage = "Discrimination" if self._quantities else "UsageName"
                setattr(member, usage, template.usage or path[-1])
        names = [name for name in kind.attributes if name in type_.attributes]
        if template.kind in COMPLEX_KINDS:
            values: list[object] = [self._members(path, value, template, old)]
        else:
            values = self._values(where, value, template, names)
        for name, each in zip(names, values, strict=True):
            attribute = type_.attributes[name]
            if each is None and attribute.required:
                raise InvalidValueError(f"{where} needs a value, as an {kind.entity}.")
            setattr(member, name, None if each is None else attribute.type.coerce(each, where))
        return member

    def _members(
        self, path: tuple[str, ...], value: object, template: PropertyTemplate, old: Instance | None
    ) -> list[Instance]:
        if not isinstance(value, Mapping) or not value:
            where = ".".join(path)
            raise InvalidValueError(f"{where} takes a dict of its members, not {brief(value)}.")
        olds = {each.Name: each for each in members_of(old)} if old else {}
        return [
            self.make((*path, name), each, template.members, olds.get(name))
            for name, each in value.items()
        ]

    def _values(
        self, where: str, value: object, template: PropertyTemplate, names: list[str]
    ) -> list[object]:
        """A value for each of the named attributes."""
        kind, release = template.kind, self._release
        if value is None:
            return [None] * len(names)
        if kind == "reference":
            wanted = release.entities.get(template.type or "")
            value = as_calendar_date(value, release)
            return [wanted.coerce(value, where) if wanted else value]
        if kind in ("enumerated", "list"):
            items = typed_alike(release, template.type, _items(value), where)
            return [[enumerated(each, template.values, where) for each in items] or None]
        if kind not in ("bounded", "table"):
            return typed_alike(release, template.type or self._measure(kind), [value], where)
        if not isinstance(value, Mapping) or not value.keys() <= set(names):
            keys = ", ".join(names)
            raise InvalidValueError(f"{where} takes a dict with {keys}, not {brief(value)}.")
        parts = [value.get(name) for name in names]
        if kind == "bounded":
            return typed_alike(release, template.type, parts, where)
        defining, defined = map(_items, parts)
        if len(defining) != len(defined):
            raise InvalidValueError(f"{where} needs as many DefinedValues as DefiningValues.")
        return [
            typed_alike(release, template.type, defining, where) or None,
            typed_alike(release, template.defined_type, defined, where) or None,
        ]

    def _measure(self, kind: str) -> str | None:
        if kind == "single":
            return None
        entity, (attribute,) = KINDS[kind]
        return self._release.entities[entity].attributes[attribute].type.name


def _items(value: object) -> list[object]:
    if is_sequence(value):
        return list(value)
    return [] if value is None else [value]


def _is_meant_as_a_number(value: object) -> bool:
    """A spreadsheet gives the text "30" back as 30.0, which is why a whole float is not."""
    return type(value) is int or (type(value) is float and not value.is_integer())


def _is_constrained(old: Entity) -> bool:
    names = (*_UNITS, "EnumerationReference")
    return old.is_a("IfcPhysicalQuantity") or any(getattr(old, name, None) for name in names)
