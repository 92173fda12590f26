"""What the standard says of its Pset_ and Qto_ sets. A table is read when it is first needed."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ifcxml.editions import release_named
from ifcxml.releases import load_release
from ifcxml.schema.declarations import EntityType
from ifcxml.schema.tables import load_table

PREFIXES = ("Pset_", "Qto_")

_BORROWED = {"IFC4X1": "IFC4", "IFC4X2": "IFC4"}


@dataclass(frozen=True, slots=True)
class PropertyTemplate:
    """One property or quantity. A type is `None` where the standard leaves it open."""

    kind: str  # a key of `kinds.KINDS`
    type: str | None = None
    defined_type: str | None = None  # of a table, whose defining values are of `type`
    values: tuple[str, ...] = ()
    usage: str | None = None
    members: Mapping[str, "PropertyTemplate"] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class SetTemplate:
    """A set. `entities` gives the predefined types that it is limited to for each, if any."""

    name: str
    entities: Mapping[str, list[str]]
    properties: Mapping[str, PropertyTemplate]


def template_release(release: str) -> str:
    """The release whose templates are used for this one."""
    return _BORROWED.get(release, release)


def set_names(release: str) -> list[str]:
    """The names of the release's standard sets."""
    return list(_sets(template_release(release)))


def set_template(release: str, name: str) -> SetTemplate | None:
    """The template of that name, if the standard has one."""
    release = template_release(release)
    known = name.startswith(PREFIXES) and name in _sets(release)
    return _set_template(release, name) if known else None


def limits_for(entities: Mapping[str, list[str]], type_: EntityType) -> tuple[str, ...] | None:
    """The predefined types that a set is limited to for an entity; `None` if it is not for it."""
    found = [limits for name, limits in entities.items() if name in type_.names]
    if not found:
        return None
    return tuple(dict.fromkeys(each for limits in found for each in limits)) if all(found) else ()


def applicable_sets(release_name: str, entity_name: str) -> list[tuple[str, tuple[str, ...]]]:
    """The name of each set for an entity, with the predefined types that it is limited to."""
    return sets_for(load_release(release_named(release_name)).entity(entity_name))


def sets_for(type_: EntityType) -> list[tuple[str, tuple[str, ...]]]:
    """The same for an entity's declaration, which may be a fragment's."""
    release = type_.release.name
    return [
        (name, limits)
        for name, facts in _sets(template_release(release)).items()
        if (limits := limits_for(facts["for"], type_)) is not None
    ]


@cache
def _sets(release: str) -> Mapping[str, Any]:
    sets: Mapping[str, Any] = load_table(f"{release}.psets")["sets"]
    return sets


@cache
def _set_template(release: str, name: str) -> SetTemplate:
    facts = _sets(release)[name]
    return SetTemplate(name, facts["for"], _properties(facts["properties"]))


def _properties(table: Mapping[str, Any]) -> dict[str, PropertyTemplate]:
    return {
        name: PropertyTemplate(
            kind=facts["kind"],
            type=facts.get("type"),
            defined_type=facts.get("defined_type"),
            values=tuple(facts.get("values", ())),
            usage=facts.get("usage"),
            members=_properties(facts.get("members", {})),
        )
        for name, facts in table.items()
    }
