"""Holds each Pset_ and Qto_ set against the standard's template."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cache
from typing import TYPE_CHECKING, TypeAlias

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.properties.kinds import KINDS, kind_of
from ifcxml.properties.sets import holders_of, members_of, resource_sets
from ifcxml.properties.templates import (
    PREFIXES,
    PropertyTemplate,
    set_names,
    set_template,
    template_release,
)
from ifcxml.support.wording import did_you_mean, first_few
from ifcxml.validation.psets.applicability import why_not_applicable

if TYPE_CHECKING:
    from ifcxml import ifc4

_MOST_VALUES_SHOWN = 12

NamedSet: TypeAlias = "ifc4.IfcPropertySetDefinition | ifc4.IfcExtendedProperties"


def reserved_sets(population: Population) -> list[NamedSet]:
    """The sets whose names the standard reserves."""
    kinds = ["IfcPropertySet", "IfcElementQuantity"]
    kinds += [each.entity for each in resource_sets(population.release)]
    # IFC2X3 defines no quantity sets, so it reserves no names for them.
    reserved = "Pset_" if population.release == "IFC2X3" else PREFIXES
    sets = (each for kind in kinds for each in population.by_type(kind))
    return [each for each in sets if (each.Name or "").startswith(reserved)]


def is_normative(definition: NamedSet) -> bool:
    """Whether the normative rule PSE001 or QTY001 covers the set."""
    prefix = {"IfcPropertySet": "Pset_", "IfcElementQuantity": "Qto_"}.get(definition.is_a())
    return prefix is not None and (definition.Name or "").startswith(prefix)


def is_doubtful(fault: Fault, release: str) -> bool:
    """Whether the fault may be the template's.

    Some of IFC4's enumerations lack values in the templates, and we do not know which. That of
    Status is known to be complete.
    """
    is_unlisted = fault.rule == Code.VALUE_NOT_ENUMERATED.rule
    is_status = getattr(fault.entity, "Name", None) == "Status"
    return is_unlisted and not is_status and template_release(release) == "IFC4"


def set_faults(
    population: Population, sets: Iterable[NamedSet], *, strict: bool = False
) -> Iterator[Fault]:
    """The warnings about these sets. `strict` is as in `why_not_applicable`."""
    checker = _Checker(population.release, strict)
    for definition in sets:
        yield from checker.set_faults(definition)


class _Checker:
    def __init__(self, release: str, strict: bool) -> None:
        self._release, self._strict = release, strict
        self._checked: set[tuple[str, Entity]] = set()
        # A model repeats a misspelling for every object, and finding a near name is slow.
        self._hint: Callable[[str, tuple[str, ...]], str] = cache(did_you_mean)
        self._unknown_set: Callable[[str], str] = cache(self._unknown_set_message)

    def set_faults(self, definition: NamedSet) -> Iterator[Fault]:
        name = definition.Name or ""
        template = set_template(self._release, name)
        if template is None:
            yield Code.UNKNOWN_SET.at(self._unknown_set(name), definition, "Name")
            return
        if name.startswith("Qto_") != definition.is_a("IfcElementQuantity"):
            wanted = "an IfcElementQuantity" if name.startswith("Qto_") else "a set of properties"
            message = f"{name} should be {wanted}, not an {definition.is_a()}."
            yield Code.SET_KIND.at(message, definition, "Name")
            return
        for holder in holders_of(definition):
            is_new = self._is_new(name, holder)
            if is_new and (why := why_not_applicable(template, holder, self._strict)):
                yield Code.SET_NOT_APPLICABLE.at(f"{name} {why}", holder)
        yield from self._member_faults(name, definition, template.properties)

    def _is_new(self, where: str, entity: Entity) -> bool:
        """Whether this is the first meeting: sets share properties, and objects repeat sets."""
        count = len(self._checked)
        self._checked.add((where, entity))
        return len(self._checked) > count

    def _unknown_set_message(self, name: str) -> str:
        prefix = name[: name.index("_") + 1]
        # A prefix that all the names share would make them look alike.
        stems = [
            each.removeprefix(prefix)
            for each in set_names(self._release)
            if each.startswith(prefix)
        ]
        hint = did_you_mean(name.removeprefix(prefix), stems).replace("mean ", f"mean {prefix}", 1)
        advice = hint or f" Name a set of your own without {prefix}."
        return f"{brief(name)} is not a standard set of {template_release(self._release)}.{advice}"

    def _member_faults(
        self, where: str, container: Entity, templates: Mapping[str, PropertyTemplate]
    ) -> Iterator[Fault]:
        for member in members_of(container):
            if not self._is_new(where, member):
                continue
            name = member.Name
            if template := templates.get(name):
                yield from self._property_faults(f"{where}.{name}", member, template)
            else:
                advice = self._hint(name, tuple(templates)) or " Move it to a set of your own."
                message = f"{where} has no property {brief(name)}.{advice}"
                yield Code.UNKNOWN_PROPERTY.at(message, member, "Name")

    def _property_faults(
        self, where: str, member: Entity, template: PropertyTemplate
    ) -> Iterator[Fault]:
        kind = KINDS[template.kind]
        if kind_of(member) != template.kind:
            message = f"{where} should be an {kind.entity}, not an {member.is_a()}."
            yield Code.PROPERTY_KIND.at(message, member)
        elif template.kind == "complex":
            # The template's depth ends this, however the model's properties nest.
            yield from self._member_faults(where, member, template.members)
        else:
            for attribute in kind.attributes:
                if fault := self._value_fault(where, member, attribute, template):
                    yield fault
                    break

    def _value_fault(
        self, where: str, member: Entity, attribute: str, template: PropertyTemplate
    ) -> Fault | None:
        wanted = template.defined_type if attribute == "DefinedValues" else template.type
        given = getattr(member, attribute, None)
        if wanted is None or given is None:
            return None
        release = entity_type(member).release
        cls = (release.types.get(wanted) or release.entities[wanted]).cls
        values = given if type(given) is tuple else (given,)
        for value in values:
            if not isinstance(value, cls):
                message = f"{where} should have an {wanted}, not an {type(value).__name__}."
                return Code.VALUE_TYPE.at(message, member, attribute)
        for value in values:
            if template.values and value not in template.values:
                hint = self._hint(str(value), template.values)
                hint = hint or f" Choose from {first_few(template.values, _MOST_VALUES_SHOWN)}."
                message = f"{where} cannot be {brief(str(value))}.{hint}"
                return Code.VALUE_NOT_ENUMERATED.at(message, member, attribute)
        return None
