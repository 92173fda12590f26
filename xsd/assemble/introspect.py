"""Reads the facts of a release through IfcOpenShell's schema introspection."""

from dataclasses import replace
from typing import Any

from ifcopenshell import ifcopenshell_wrapper

from xsd.assemble import constraints
from xsd.assemble.facts import Aggregate, Attribute, Entity, Facts, Inverse, Type

_SCHEMA_NAMES = {"IFC4X3": "IFC4X3_ADD2"}


def facts_of(release: str) -> Facts:
    """A fresh copy of the release's facts."""
    facts = Facts()
    schema = ifcopenshell_wrapper.schema_by_name(_SCHEMA_NAMES.get(release, release))
    for declaration in sorted(schema.declarations(), key=lambda each: each.name()):
        name = declaration.name()
        if declaration.as_entity():
            facts.entities[name] = _entity(declaration, release)
        elif declaration.as_enumeration_type():
            facts.enumerations[name] = list(declaration.enumeration_items())
        elif declaration.as_select_type():
            facts.selects[name] = [member.name() for member in declaration.select_list()]
        else:
            facts.types[name] = _type(declaration.declared_type())
    return facts


def _entity(declaration: Any, release: str) -> Entity:
    name, parent = declaration.name(), declaration.supertype()
    inherited = {each.name() for each in parent.all_inverse_attributes()} if parent else set()
    return Entity(
        name,
        parent.name() if parent else None,
        declaration.is_abstract(),
        [_attribute(name, each, release) for each in declaration.attributes()],
        [
            _inverse(each)
            for each in declaration.all_inverse_attributes()
            if each.name() not in inherited
        ],
        [
            each.name()
            for each, derived in zip(
                declaration.all_attributes(), declaration.derived(), strict=True
            )
            if derived
        ],
    )


def _attribute(entity: str, declaration: Any, release: str) -> Attribute:
    path = f"{entity}.{declaration.name()}"
    type_ = _type(declaration.type_of_attribute())
    if isinstance(type_, Aggregate):
        if path in constraints.unique_lists(release):
            type_ = replace(type_, unique=True)
        elif path in constraints.UNIQUE_WITHIN_ROWS and isinstance(type_.item, Aggregate):
            type_ = replace(type_, item=replace(type_.item, unique=True))
    return Attribute(declaration.name(), type_, not declaration.optional())


def _inverse(declaration: Any) -> Inverse:
    aggregate = declaration.type_of_aggregation_string()
    low, high = _bounds(declaration) if aggregate else (1, 1)
    target = declaration.entity_reference().name()
    return Inverse(declaration.name(), target, declaration.attribute_reference().name(), low, high)


def _type(declared: Any) -> Type:
    if aggregate := declared.as_aggregation_type():
        kind = aggregate.type_of_aggregation_string()
        low, high = _bounds(aggregate)
        if kind == "array" and high is not None:
            # An array's bounds are its first and last index.
            low = high = high - low + 1
        return Aggregate(kind, low, high, _type(aggregate.type_of_element()))
    if simple := declared.as_simple_type():
        return str(simple.declared_type()).replace("number", "real")
    return str(declared.as_named_type().declared_type().name())


def _bounds(aggregate: Any) -> tuple[int, int | None]:
    return max(aggregate.bound1(), 0), None if aggregate.bound2() < 0 else aggregate.bound2()
