"""A model view, and its check."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, brief, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.errors import InvalidValueError, NotFoundError
from ifcxml.schema.assembled import SchemaChoice
from ifcxml.schema.declarations import EntityType
from ifcxml.support.wording import did_you_mean
from ifcxml.validation.views.view_file import Limits, read_view_file

_SHIPPED = Path(__file__).parent


@dataclass(frozen=True)
class View:
    """A model view. Each of `limits` holds for an entity and its subtypes."""

    name: str
    releases: tuple[str, ...]
    limits: tuple[Limits, ...]

    def faults(self, population: Population) -> Iterable[Fault]:
        """At most one error for each attribute; a barred entity has no other."""
        if population.release not in self.releases:
            releases = " or ".join(self.releases)
            message = (
                f"{self.name} is a view of {releases}, but the model is of {population.release}."
            )
            yield Code.VIEW_RELEASE.at(message)
            return
        for type_, entities in population.groups.items():
            limits = [each for each in self.limits if each.entity in type_.names]
            if reason := self._why_barred(type_, limits):
                yield from (Code.VIEW_ENTITY.at(reason, e) for e in entities)
            elif limits:
                for entity in entities:
                    found = {each.attribute: each for each in self._value_faults(entity, limits)}
                    yield from found.values()

    def _why_barred(self, type_: EntityType, limits: list[Limits]) -> str | None:
        for each in limits:
            if each.barred:
                return f"{self.name} allows no {each.entity}."
            is_limited = each.subtypes is not None and type_.name != each.entity
            if is_limited and type_.names.isdisjoint(each.subtypes or ()):
                only = f"only {' or '.join(each.subtypes)} as a" if each.subtypes else "no"
                return f"{self.name} allows {only} kind of {each.entity}, not {type_.name}."
        return None

    def _value_faults(self, entity: Entity, limits: list[Limits]) -> Iterator[Fault]:
        def fault(code: Code, attribute: str, text: str) -> Fault:
            return code.at(f"{attribute} {text}", entity, attribute)

        type_ = entity_type(entity)

        def present(names: Iterable[str]) -> list[str]:
            # Another of the view's releases may be the one that has the attribute.
            return [name for name in names if name in type_.attributes or name in type_.inverses]

        for each in limits:
            for name in present(each.values):
                value = getattr(entity, name)
                for item in value if isinstance(value, tuple) else (value,):
                    if item is not None and item not in each.values[name]:
                        allowed = ", ".join(each.values[name])
                        text = f"is {item}, but {self.name} allows only {allowed}."
                        yield fault(Code.VIEW_VALUE, name, text)
        for each in limits:
            for name in present(each.unset):
                if _is_set(entity, name):
                    yield fault(Code.VIEW_UNSET, name, f"shall not be set in {self.name}.")
            for name in present(each.required):
                if not _is_set(entity, name):
                    yield fault(
                        Code.VIEW_REQUIRED, name, f"is required in {self.name} but not set."
                    )


def _is_set(entity: Entity, name: str) -> bool:
    value = getattr(entity, name)
    return bool(value) if name in entity_type(entity).inverses else value is not None


def load_view(name_or_path: str | os.PathLike[str], schema: SchemaChoice | None = None) -> View:
    """The view that is shipped under that name, or that the TOML file describes.

    It may name what the fragments of `schema` declare.
    """
    if not isinstance(name_or_path, str | os.PathLike):
        raise InvalidValueError(f"A view is a name or a path, not {brief(name_or_path)}.")
    path = Path(name_or_path)
    if isinstance(name_or_path, str) and name_or_path == path.stem:
        shipped = {each.stem: each for each in sorted(_SHIPPED.glob("*.toml"))}
        path = shipped.get(name_or_path.lower(), path)
        if not os.path.isfile(path):
            raise NotFoundError(
                f"{name_or_path!r} is neither a file nor a shipped view ({', '.join(shipped)})."
                + did_you_mean(name_or_path, shipped)
            )
    return View(*read_view_file(path, schema))
