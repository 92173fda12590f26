"""A fault that knows its place in an IDS."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from ifcxml.core.codes import Code
from ifcxml.core.faults import Fault
from ifcxml.findings import Finding


@dataclass(slots=True)
class IdsFault(Fault):
    """A fault of a model against an IDS; or, if it has a `source`, a fault of that IDS."""

    source: str | None = None
    source_line: int | None = None
    specification_index: int | None = None
    requirement_index: int | None = None

    def finding(self, line_of: Callable[[int], int], named: bool = True, **more: object) -> Finding:
        found = Fault.finding(
            self,
            line_of,
            named,
            specification_index=self.specification_index,
            requirement_index=self.requirement_index,
            **more,
        )
        return replace(found, source=self.source, line=self.source_line) if self.source else found


def in_ids(code: Code, message: str, file: str, line: int | None) -> IdsFault:
    """A fault of the IDS itself. It is in the ids layer, whichever layer has the code."""
    return IdsFault(code.severity, "ids", code.rule, message, source=file, source_line=line)
