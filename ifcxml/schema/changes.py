"""What changed in an entity or type from one release to another, computed from the schemas."""

from collections.abc import Iterable, Iterator

from ifcxml.schema.datatypes import DefinedType, EnumerationType, SelectType
from ifcxml.schema.declarations import EntityType

Declaration = EntityType | DefinedType | EnumerationType | SelectType


def members_of(type_: EnumerationType | SelectType) -> list[str]:
    """The names of an enumeration's values, or of a select's entities and types."""
    if isinstance(type_, EnumerationType):
        return list(type_.values)
    return [each.__name__ for each in type_.classes]


def changes_between(old: Declaration, new: Declaration) -> Iterator[str]:
    """Each change, in a few words."""
    if isinstance(old, EntityType) and isinstance(new, EntityType):
        yield from _entity_changes(old, new)
    elif isinstance(old, DefinedType) and isinstance(new, DefinedType):
        if old.base.name != new.base.name:
            yield f"type changed from {old.base.name} to {new.base.name}"
        if old.width != new.width:
            yield f"width changed from {old.width or 'any'} to {new.width or 'any'}"
    elif isinstance(old, EnumerationType | SelectType) and isinstance(
        new, EnumerationType | SelectType
    ):
        yield from gained_and_lost("", members_of(old), members_of(new))
    else:
        yield "became another kind of declaration"


def _entity_changes(old: EntityType, new: EntityType) -> Iterator[str]:
    was, now = (each.lineage[-2].name if each.lineage[1:] else "none" for each in (old, new))
    if was != now:
        yield f"supertype changed from {was} to {now}"
    if old.abstract != new.abstract:
        yield "made abstract" if new.abstract else "made concrete"
    yield from gained_and_lost("", old.attributes, new.attributes)
    for name, before in old.attributes.items():
        if (after := new.attributes.get(name)) is None:
            continue
        if before.required != after.required:
            yield f"{name} made {'required' if after.required else 'optional'}"
        if before.type.name != after.type.name:
            yield f"{name} changed from {before.type.name} to {after.type.name}"
        elif isinstance(before.type, EnumerationType) and isinstance(after.type, EnumerationType):
            yield from gained_and_lost(f"{name} value ", before.type.values, after.type.values)
    yield from gained_and_lost("inverse ", old.inverses, new.inverses)


def gained_and_lost(what: str, old: Iterable[str], new: Iterable[str]) -> Iterator[str]:
    """A line for what was added and removed; `what` starts each."""
    before, after = list(old), list(new)
    for verb, these, those in (("added", after, before), ("removed", before, after)):
        names = [each for each in these if each not in those]
        # The names of attributes stand alone, one to a line; the longer lists share a line.
        for text in [", ".join(names)] if what and names else names:
            yield f"{what}{text} {verb}"
