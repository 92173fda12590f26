"""A difference, and how its place and values are put into words."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ifcxml.core.entity import Entity, brief, label
from ifcxml.support.older_pickles import loads_older_pickles
from ifcxml.values import Enumeration, TypedValue, plain

_MOST_STEPS = 16
MOST_ITEMS = 8

Change = Literal["lost", "changed", "added"]


@loads_older_pickles
@dataclass(frozen=True, slots=True, kw_only=True)
class Difference:
    """One difference that `diff` has found.

    Attributes:
        entity: The type of the entity that both models have, or that one lacks.
        global_id: Its GlobalId, if it has one.
        id: Its id.
        path: The attributes that lead from it to the value that differs.
        a: The first model's side as text, or `None` if it has nothing there.
        b: The second model's side.
        name: The entity's Name, if it has a GlobalId.
        object_entity: The class of the object that the difference belongs to, such as the door
            whose property it is. Of several that share the entity, it is the first.
        object_name: That object's Name.
        object_global_id: That object's GlobalId, by which a viewer finds it.
        storey: The name of that object's storey.
    """

    entity: str
    global_id: str | None
    id: str | None
    path: str
    a: str | None
    b: str | None
    name: str | None = None
    # These follow from the rest, and a difference from an older pickle lacks them.
    object_entity: str | None = field(default=None, compare=False)
    object_name: str | None = field(default=None, compare=False)
    object_global_id: str | None = field(default=None, compare=False)
    storey: str | None = field(default=None, compare=False)

    def __str__(self) -> str:
        name = self.name and brief(self.name)
        place = " ".join(filter(None, (self.entity, self.global_id or self.id, name, self.path)))
        if self.a is not None and self.b is not None:
            return f"{place}: {self.a} -> {self.b}"
        what = f" {self.a or self.b}" if self.path else ""
        return f"{place}: {'removed' if self.b is None else 'added'}{what}"


def owner_text(difference: Difference) -> str | None:
    """The object that a difference belongs to, in words, unless its text begins with that."""
    is_subject = (difference.object_entity, difference.object_global_id) == (
        difference.entity,
        difference.global_id,
    )
    if difference.object_entity is None or is_subject:
        return None
    name = difference.object_name and brief(difference.object_name)
    storey = difference.storey and f"on {brief(difference.storey)}"
    words = ("in", difference.object_entity, name, difference.object_global_id, storey)
    return " ".join(filter(None, words))


class Path(NamedTuple):
    """The way from a matched entity to a value. A linked list, so that a step costs the same."""

    subject: Entity
    parent: Path | None = None
    step: str = ""
    holder: Entity | None = None  # if the step is an attribute's name, the entity that has it

    def into(self, holder: Entity, attribute: str) -> Path:
        """The way on to an attribute."""
        return Path(self.subject, self, attribute, holder)

    def to_item(self, key: object) -> Path:
        """The way on to an item of an aggregate."""
        return Path(self.subject, self, f"[{key!r}]")

    def last_attribute(self) -> tuple[Entity, str]:
        """The entity and the name of the attribute that the way ends in."""
        path = self
        while path.holder is None:
            assert path.parent is not None
            path = path.parent
        return path.holder, path.step

    def difference(self, a: str | None, b: str | None) -> Difference:
        """The difference of two sides at the end of the way, as yet without its object."""
        steps: list[str] = []
        path = self
        while path.parent is not None and len(steps) < _MOST_STEPS:
            steps.append(path.step if path.holder is None else f".{path.step}")
            path = path.parent
        text = "".join(reversed(steps)).removeprefix(".")
        return Difference(
            entity=self.subject.is_a(),
            global_id=getattr(self.subject, "GlobalId", None),
            id=self.subject.id,
            path=text if path.parent is None else f"...{text}",
            a=a,
            b=b,
            name=getattr(self.subject, "Name", None) if self.subject.is_a("IfcRoot") else None,
        )


class Mismatch(NamedTuple):
    """A difference with the entities that it is about."""

    path: Path
    a: str | None
    b: str | None
    change: Change
    entity: Entity | None = None  # one that is lost, added or of another class as a whole

    @classmethod
    def lost(cls, path: Path, value: object) -> Mismatch:
        """An entity or a member of a set that only the first model has."""
        return cls(path, shown(value), None, "lost", value if isinstance(value, Entity) else None)

    @classmethod
    def added(cls, path: Path, value: object) -> Mismatch:
        """An entity or a member of a set that only the second model has."""
        return cls(path, None, shown(value), "added", value if isinstance(value, Entity) else None)

    def difference(self) -> Difference:
        """The difference, as yet without its object."""
        return self.path.difference(self.a, self.b)


def shown(value: object) -> str:
    """A value in short. Floats keep every digit, so two that differ never look alike."""
    if value is None:
        return "unset"
    if isinstance(value, Entity):
        guid, name = getattr(value, "GlobalId", None), getattr(value, "Name", None)
        words = (value.is_a(), guid, name and shown(name))
        return " ".join(filter(None, words)) if guid or name else label(value)
    if isinstance(value, TypedValue):
        return f"{type(value).__name__}({shown(plain(value))})"
    if isinstance(value, tuple):
        more = f", ... {len(value)} items" if len(value) > MOST_ITEMS else ""
        return f"({', '.join(map(shown, value[:MOST_ITEMS]))}{more})"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    if isinstance(value, bytes):
        padding = getattr(value, "padding", 0)
        return brief(value.hex().upper()) + (f" less {padding} bits" if padding else "")
    return str(value) if isinstance(value, Enumeration) else brief(value)


def both_shown(a: object, b: object) -> tuple[str, str]:
    """Two values that differ, in a way that shows the difference."""
    left, right = shown(a), shown(b)
    if left != right:
        return left, right
    if isinstance(a, Entity) and isinstance(b, Entity):
        return f"{left} ({a.id})", f"{right} ({b.id})"
    if isinstance(a, str | bytes) and isinstance(b, str | bytes):
        pairs = enumerate(zip(a, b, strict=False))
        at = max(0, next((i for i, (x, y) in pairs if x != y), min(len(a), len(b))) - 20)
        return f"...{shown(a[at : at + 38])}", f"...{shown(b[at : at + 38])}"
    return left, right


# Pickles name the public module, which will not move.
Difference.__module__ = "ifcxml"
