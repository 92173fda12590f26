"""What changed in an entity or type from each release to the next, computed from the schemas."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

from ifcxml.binding import EntityType, load_release
from ifcxml.datatypes import DefinedType, EnumerationType, SelectType
from ifcxml.editions import RELEASES
from ifcxml.validation.rule_layer import rules_for
from ifcxml.validation.rules import standard_checks

Declaration = EntityType | DefinedType | EnumerationType | SelectType


def declaration_in(release: str, name: str) -> Declaration | None:
    """The declaration of that name, in any letter case."""
    schema = load_release(release)
    selects = (each for each in schema.selects.values() if each.name.upper() == name.upper())
    return schema.by_upper_name.get(name.upper()) or next(selects, None)


def members_of(type_: EnumerationType | SelectType) -> list[str]:
    if isinstance(type_, EnumerationType):
        return list(type_.values)
    return [each.__name__ for each in type_.classes]


def changes(name: str) -> Iterator[dict[str, str]]:
    for earlier, later in pairwise(RELEASES):
        old, new = declaration_in(earlier, name), declaration_in(later, name)
        if old and new:
            found = [
                *_changes(old, new),
                *_gained_and_lost("rule ", _rules(earlier, name), _rules(later, name)),
            ]
        else:
            found = [f"{name} {'added' if new else 'removed'}"] if old or new else []
        yield from ({"from": earlier, "to": later, "change": each} for each in found)


def _changes(old: Declaration, new: Declaration) -> Iterator[str]:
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
        yield from _gained_and_lost("", members_of(old), members_of(new))
    else:
        yield "became another kind of declaration"


def _entity_changes(old: EntityType, new: EntityType) -> Iterator[str]:
    was, now = (each.lineage[-2].name if each.lineage[1:] else "none" for each in (old, new))
    if was != now:
        yield f"supertype changed from {was} to {now}"
    if old.abstract != new.abstract:
        yield "made abstract" if new.abstract else "made concrete"
    yield from _gained_and_lost("", old.attributes, new.attributes)
    for name, before in old.attributes.items():
        if (after := new.attributes.get(name)) is None:
            continue
        if before.required != after.required:
            yield f"{name} made {'required' if after.required else 'optional'}"
        if before.type.name != after.type.name:
            yield f"{name} changed from {before.type.name} to {after.type.name}"
        elif isinstance(before.type, EnumerationType) and isinstance(after.type, EnumerationType):
            yield from _gained_and_lost(f"{name} value ", before.type.values, after.type.values)
    yield from _gained_and_lost("inverse ", old.inverses, new.inverses)


def _gained_and_lost(what: str, old: Iterable[str], new: Iterable[str]) -> Iterator[str]:
    before, after = list(old), list(new)
    for verb, these, those in (("added", after, before), ("removed", before, after)):
        names = [each for each in these if each not in those]
        # The names of attributes stand alone, one to a line; the longer lists share a line.
        for text in [", ".join(names)] if what and names else names:
            yield f"{what}{text} {verb}"


def _rules(release: str, name: str) -> list[str]:
    own = rules_for(load_release(release), standard_checks()).get(name, ())
    return [each.label.partition(".")[2] for each in own]
