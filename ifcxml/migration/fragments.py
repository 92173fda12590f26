"""The maps from a schema with fragments to a plain release.

A first map takes out what the fragments add. What the last release has too, as IFC4X2 has the
declarations that were cut from it, is kept and goes through the releases on the way.
"""

from collections.abc import Sequence
from dataclasses import replace

from ifcxml.migration.schema_map import SchemaMap
from ifcxml.releases import load_release
from ifcxml.schema.datatypes import PRIMITIVES
from ifcxml.schema.declarations import EntityType, Release
from ifcxml.schema.tables import Table, innermost, lineage_in, load_table

_SECTIONS = ("entities", "types", "enumerations", "selects")


def maps_from(schema: Release, maps: Sequence[SchemaMap]) -> list[SchemaMap]:
    """The maps between plain releases, made to start from a schema with fragments."""
    last = load_table(maps[-1].target if maps else schema.name)
    kept = _shared_additions(schema, last)
    stops = [_with_additions(each.source, kept) for each in maps]
    stops.append(load_release(maps[-1].target if maps else schema.name))
    # An object is left to `fitting.stand_in`, which also keeps the name of its class.
    nearest = {
        name: _nearest_supertype(each, stops[0])
        for name, each in schema.entities.items()
        if name not in stops[0].entities and "IfcObjectDefinition" not in each.names
    }
    entities = {name: supertype for name, supertype in nearest.items() if supertype}
    first = SchemaMap(schema.name, schema.name, entities=entities)
    steps = zip([first, *maps], [schema, *stops], stops, strict=False)
    return [replace(each, source_schema=old, target_schema=new) for each, old, new in steps]


def _nearest_supertype(type_: EntityType, target: Release) -> str | None:
    known = (each for each in reversed(type_.lineage) if each.name in target.entities)
    return next((each.name for each in known if not each.abstract), None)


def _shared_additions(schema: Release, last: Table) -> Table:
    """The parts of the fragments' declarations that the last release has, and not by name only."""
    assert schema.extension
    extended, plain = schema.extension.table, load_table(schema.name)
    shared: Table = {section: {} for section in _SECTIONS}
    for section in ("enumerations", "selects"):
        for name, members in extended[section].items():
            new = [each for each in members if each not in plain[section].get(name, ())]
            if common := [each for each in new if each in last[section].get(name, ())]:
                shared[section][name] = common
    for name, facts in extended["types"].items():
        if name not in plain["types"] and name in last["types"]:
            shared["types"][name] = facts
    for name, facts in extended["entities"].items():
        if _has_the_same_supertypes(
            name, extended["entities"], last["entities"]
        ) and not schema.has_namesake(name):
            theirs = _attribute_names(last["entities"], name)
            own = [each[0] for each in plain["entities"].get(name, {}).get("attributes", ())]
            added = [e for e in facts.get("attributes", ()) if e[0] in theirs and e[0] not in own]
            if added or name not in plain["entities"]:
                kind = {key: facts[key] for key in ("supertype", "abstract") if key in facts}
                shared["entities"][name] = kind | {"attributes": added}
    return shared


def _has_the_same_supertypes(name: str, ours: Table, theirs: Table) -> bool:
    if name not in theirs:
        return False
    return set(lineage_in(ours, name)) & theirs.keys() <= set(lineage_in(theirs, name))


def _attribute_names(entities: Table, name: str) -> set[str]:
    lineage = (entities[each] for each in lineage_in(entities, name))
    return {each[0] for facts in lineage for each in facts.get("attributes", ())}


def _with_additions(release: str, additions: Table) -> Release:
    """A release with those of the additions that it lacks and has the supertypes and types for."""
    plain = load_release(release)
    if not any(additions.values()):
        return plain
    from ifcxml.binding.classes import classes_for

    table = load_table(release)
    entities = table["entities"]
    for name, values in additions["enumerations"].items():
        known = table["enumerations"].get(name, [])
        table["enumerations"][name] = list(dict.fromkeys([*known, *values]))
    _add_declarations(table, additions)
    declared = {name for section in _SECTIONS for name in table[section]}
    for name, members in additions["selects"].items():
        offered = {*table["selects"].get(name, ()), *declared.intersection(members)}
        table["selects"][name] = sorted(offered)
    declared |= table["selects"].keys()
    for name in filter(entities.__contains__, additions["entities"]):
        relatives = [each for each in entities if name in lineage_in(entities, each)]
        taken = {each for relative in relatives for each in _attribute_names(entities, relative)}
        entities[name]["attributes"] = entities[name].get("attributes", []) + [
            each
            for each in additions["entities"][name]["attributes"]
            if each[0] not in taken and _is_known(innermost(each[1]), declared)
        ]
    return Release(release, classes_for(table, plain), plain, table)


def _add_declarations(table: Table, additions: Table) -> None:
    """Adds each type, and each entity without its attributes, once what it is built on is there."""
    while True:
        declared = {name for section in _SECTIONS for name in table[section]}
        types = {
            name: facts
            for name, facts in additions["types"].items()
            if name not in declared and _is_known(innermost(facts[0]), declared)
        }
        entities = {
            name: facts | {"attributes": []}
            for name, facts in additions["entities"].items()
            if name not in declared and ("supertype" not in facts or facts["supertype"] in declared)
        }
        if not (types or entities):
            return
        table["types"] |= types
        table["entities"] |= entities


def _is_known(name: str, declared: set[str]) -> bool:
    return name in declared or name in PRIMITIVES
