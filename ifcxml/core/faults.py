"""A finding while it is still tied to its entity, so that layers can tell what others have seen."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from ifcxml.core.entity import Entity
from ifcxml.findings import Finding, Severity

# The limit for one read or report. A last finding says how many more there were.
MOST_FINDINGS = 100_000

Place = tuple[Entity | None, str | None]


@dataclass(slots=True)
class Fault:
    """One fault. Most are made by `Code.at`."""

    severity: Severity
    layer: str
    rule: str
    message: str
    entity: Entity | None = None
    attribute: str | None = None
    position: int | None = None  # the entity's own, unless given
    repeats: list[int] = field(default_factory=list)  # all positions of a habit of the file
    specification: str | None = None
    instructions: str | None = None

    @property
    def place(self) -> Place:
        """The entity and the attribute."""
        return self.entity, self.attribute

    @property
    def own_position(self) -> int | None:
        """Where the file has it."""
        if self.position is None and self.entity is not None:
            return self.entity._position
        return self.position

    def finding(self, line_of: Callable[[int], int], named: bool = True, **more: Any) -> Finding:
        """The public form. `named` is false where the file gives the entity no id."""
        entity, position = self.entity, self.own_position
        return Finding(
            severity=self.severity,
            layer=self.layer,
            rule=self.rule,
            message=self.message,
            line=None if position is None else line_of(position),
            id=entity.id if entity is not None and named else None,
            entity=None if entity is None else entity._type.name,
            global_id=getattr(entity, "GlobalId", None),
            specification=self.specification,
            instructions=self.instructions,
            **more,
        )
