"""A difference, and how its place and values are put into words."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ifcxml.core.entity import Entity, brief, label
from ifcxml.support.older_pickles import loads_older_pickles
from ifcxml.values import Enumeration, TypedValue, plain

_MOST_STEPS = 16
MOST_ITEMS = 8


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
    """

    entity: str
    global_id: str | None
    id: str | None
    path: str
    a: str | None
    b: str | None
    name: str | None = None

    def __str__(self) -> str:
        name = self.name and brief(self.name)
        place = " ".join(filter(None, (self.entity, self.global_id or self.id, name, self.path)))
        if self.a is not None and self.b is not None:
            return f"{place}: {self.a} -> {self.b}"
        what = f" {self.a or self.b}" if self.path else ""
        return f"{place}: {'removed' if self.b is None else 'added'}{what}"


class Path(NamedTuple):
    """The way from a matched entity to a value. A linked list, so that a step costs the same."""

    subject: Entity
    parent: Path | None = None
    step: str = ""

    def then(self, step: str) -> Path:
        return Path(self.subject, self, step)

    def difference(self, a: str | None, b: str | None) -> Difference:
        steps: list[str] = []
        path = self
        while path.parent is not None and len(steps) < _MOST_STEPS:
            steps.append(path.step)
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
