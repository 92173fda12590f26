"""The kinds of attribute that the generated classes and their stubs declare."""

from typing import TYPE_CHECKING, Any, Generic, TypeVar

from ifcxml.core.entity import Entity

_Read = TypeVar("_Read")
_Given = TypeVar("_Given")


class Field(Generic[_Read, _Given]):
    """Tells a type checker what an explicit attribute gives and takes. Used in stubs only."""

    if TYPE_CHECKING:

        def __get__(self, entity: object, cls: type) -> _Read: ...
        def __set__(self, entity: object, value: _Given) -> None: ...


class _Computed:
    def __set_name__(self, cls: type, name: str) -> None:
        self.name = name


class Inverse(_Computed):
    """An inverse attribute: a tuple, which is empty while the entity is in no model."""

    def __get__(self, entity: Entity | None, cls: type) -> Any:
        if entity is None:
            return self
        if (population := entity._population) is None:
            return ()
        return population.inverse(entity, entity._type.inverses[self.name])


class Derived(_Computed):
    """A derived attribute: `None` where the values that it is computed from are unset."""

    def __get__(self, entity: Entity | None, cls: type) -> Any:
        if entity is None:
            return self
        from ifcxml.core.derived.evaluation import derive

        return derive(entity, self.name)
