"""What a type checker is told of an entity whose release and class only the file decides.

Each class declares what all such entities have. Its base `Any` lets other attributes pass, and lets
the entity go where one release's class is wanted. What may be `None` is declared `| Any`, as in
typeshed, so that a caller may test for `None` but need not. At run time each class is `Entity`.
"""

from typing import TYPE_CHECKING, Any, Protocol, overload

from ifcxml.core.entity import Entity

if TYPE_CHECKING:

    class Instance(Any, Protocol):  # type: ignore[misc]
        """An entity of any release."""

        @property
        def id(self) -> str | Any: ...
        @overload
        def is_a(self, /) -> str: ...
        @overload
        def is_a(self, /, *types: str | type[Entity]) -> bool: ...
        def to_dict(self, depth: int = 0) -> dict[str, Any]: ...

    class Rooted(Instance, Protocol):
        """An IfcRoot of any release: an object, a type, a relationship or a property set."""

        GlobalId: str | Any
        Name: str | Any
        Description: str | Any

    class SpatialElement(Rooted, Protocol):
        """A site, building, storey, space or other spatial element of any release."""

        ObjectType: str | Any
        LongName: str | Any

    class Storey(SpatialElement, Protocol):
        """An IfcBuildingStorey of any release."""

        Elevation: float | Any

else:
    Instance = Rooted = SpatialElement = Storey = Entity
