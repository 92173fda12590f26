"""Makes the classes of an assembled schema from its table, with no source code in between.

Each of the standard's entities gets a subclass of the plain release's class, so `isinstance` and
`is_a` hold with either, and the plain class stays as it is.
"""

import copyreg
from enum import EnumType
from typing import cast

from ifcxml import values
from ifcxml.binding.sources import bases_first, supertypes_first, value_base
from ifcxml.core.descriptors import Derived, Inverse
from ifcxml.core.entity import Entity
from ifcxml.schema.assembled import Schema
from ifcxml.schema.datatypes import EnumerationType
from ifcxml.schema.declarations import Release
from ifcxml.schema.tables import Table, innermost

_MODULE = "ifcxml.assembled"
_SCHEMAS: dict[type, Schema] = {}


# No module has the classes that these two make, so a pickle names their schema instead.
class _Assembled(type):
    __doc__ = vars(type)["__doc__"]  # through which `help` finds the docstring of a class


class _AssembledEnumeration(EnumType):
    pass


def _reduced(cls: type) -> tuple[object, ...]:
    return getattr, (_SCHEMAS[cls], cls.__name__)


for _metaclass in (_Assembled, _AssembledEnumeration):
    copyreg.pickle(_metaclass, _reduced)  # type: ignore[arg-type]


class _Enumeration(values.Enumeration, metaclass=_AssembledEnumeration):
    pass


def make_picklable(schema: Schema, classes: dict[str, type]) -> None:
    """Lets pickles find the classes through the schema that has them."""
    for cls in classes.values():
        if isinstance(cls, _Assembled | _AssembledEnumeration):
            _SCHEMAS[cls] = schema


def classes_for(table: Table, plain: Release) -> dict[str, type]:
    """The class of each name, bases first. Types that the fragments leave alone are shared."""
    classes: dict[str, type] = {}
    for name, words in table["enumerations"].items():
        known = plain.types.get(name)
        if isinstance(known, EnumerationType) and list(known.values) == words:
            classes[name] = known.cls
        else:
            made = _Enumeration(name, {each: each for each in words}, module=_MODULE)  # type: ignore[call-arg]
            classes[name] = cast(type, made)
    for name in bases_first(table["types"]):
        base, known = table["types"][name][0], plain.types.get(name)
        if known is None:
            parent = classes.get(base) if isinstance(base, str) else None
            classes[name] = _new_class(name, parent or getattr(values, value_base(base)))
        elif known.holds_entities or innermost(base) in table["enumerations"]:
            classes[name] = _new_class(name, known.cls)
        else:
            classes[name] = known.cls
    for name, facts in supertypes_first(table["entities"]):
        classes[name] = _entity_class(name, facts, classes.get(facts.get("supertype", "")), plain)
    return classes


def _new_class(name: str, *bases: type, **members: object) -> type:
    return _Assembled(name, bases, {"__module__": _MODULE, "__slots__": (), **members})


def _entity_class(name: str, facts: Table, parent: type | None, plain: Release) -> type:
    slots = tuple(each[0] for each in facts.get("attributes", ()))
    members: dict[str, object] = {each[0]: Inverse() for each in facts.get("inverses", ())}
    members |= {each: Derived() for each in facts.get("overrides", ())}
    if name not in plain.entities:
        return _new_class(name, parent or Entity, __slots__=slots, **members)
    # Python allows only one line of bases with slots, and that is the plain classes'.
    has_more = len(slots) > len(plain.entity_facts[name].get("attributes", ()))
    needs_dict = has_more and not (parent and parent.__dictoffset__)
    bases = (parent, plain.entities[name].cls) if parent else (plain.entities[name].cls,)
    return _new_class(name, *bases, __slots__=("__dict__",) if needs_dict else (), **members)
