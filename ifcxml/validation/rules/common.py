"""The kinds of demand that rules of every domain make, each with its message."""

from collections.abc import Iterable
from typing import Any

from ifcxml.entity import Entity, brief, label
from ifcxml.validation.rule import Violation
from ifcxml.values import plain


def shown(value: object) -> str:
    """A value as a message gives it: an entity by type and id, an enumeration by its name."""
    if isinstance(value, Entity):
        return label(value)
    if value is None:
        return "not set"
    return str(value) if hasattr(value, "name") else brief(plain(value))


def listed(names: Iterable[str], conjunction: str = "or") -> str:
    """`A, B or C`."""
    *rest, last = names
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def must_be_set(entity: Any, *names: str) -> Violation:
    """At least one of the attributes is set."""
    if any(getattr(entity, name) is not None for name in names):
        return None
    if len(names) == 1:
        return f"{names[0]} must be set."
    return f"At least one of {listed(names, 'and')} must be set."


def must_be_a(what: str, found: Entity | None, *types: str) -> Violation:
    """The entity, if there is one, is of one of the types. `what` starts the message."""
    if found is None or found.is_a(*types):
        return None
    return f"{what} is {label(found)} but must be an {listed(types)}."


def must_be_named_if_user_defined(entity: Any, kind: str, name: str) -> Violation:
    """Where the enumeration `kind` is USERDEFINED, the attribute `name` says what is meant."""
    if getattr(entity, kind) == "USERDEFINED" and getattr(entity, name) is None:
        return f"{kind} is USERDEFINED but {name} is not set."
    return None


def used_in(entity: Any, source: str, attribute: str) -> list[Any]:
    """The instances of `source` whose attribute refers to the entity, as EXPRESS's USEDIN."""
    forward = entity._type.release.entities[source].attributes[attribute]
    referrers = entity._model._indexes.referrers(forward).get(entity, ())
    return [each for each in referrers if each.is_a(source)]
