"""What a viewer should select and look at to show a finding."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

from ifcxml.core.entity import entities_in
from ifcxml.core.instances import Instance
from ifcxml.core.population import population_of
from ifcxml.errors import NotFoundError
from ifcxml.findings import Finding
from ifcxml.model import Model
from ifcxml.properties.object_types import typings_by
from ifcxml.queries.belonging import Belonging
from ifcxml.queries.structure import (
    AGGREGATION,
    CONTAINMENT,
    GROUPING,
    NESTING,
    SPATIAL,
    ancestors,
)
from ifcxml.reports.bounds import Bounds, Points, extremes_of

# All that BCF asks. A viewer also finds a GlobalId whose first character is too high.
_IFC_GUID = re.compile("[0-9A-Za-z_$]{22}")


class Component(NamedTuple):
    """An object to select. It has no `ifc_guid` if its GlobalId is not one that BCF allows."""

    ifc_guid: str | None
    entity: str
    extremes: Points  # of where it is, in world coordinates and metres; none if that is unknown


class Scene:
    """One report's model. Without the model, objects are selected but have no place."""

    def __init__(self, model: Model | None) -> None:
        self._model = _Located(model) if model is not None else None
        projects = model.by_type("IfcProject") if model is not None else []
        self.project = min(filter(None, (_ifc_guid(e.GlobalId) for e in projects)), default=None)

    def components_of(self, finding: Finding) -> list[Component]:
        """The finding's object; then, if it has no shape, the products that stand for it."""
        if finding.object_entity is None:
            return []
        if self._model and (obj := self._model.object_of(finding)):
            return self._model.components_of(obj)
        return [Component(_ifc_guid(finding.object_global_id), finding.object_entity, [])]

    @property
    def extremes(self) -> Points:
        """Those of the whole model."""
        return self._model.extremes if self._model else []


class _Located:
    """Finds a model's objects and their places, and remembers them."""

    def __init__(self, model: Model) -> None:
        self._model = model
        self._bounds = Bounds(model)
        self._belonging = Belonging(population_of(model))
        self._components: dict[Instance, list[Component]] = {}
        self._extremes: dict[Instance, Points] = {}

    @cached_property
    def extremes(self) -> Points:
        products = self._model.by_type("IfcProduct")
        # With a site's terrain in view, the building would be too small to see.
        built = [each for each in products if not each.is_a("IfcSite")]
        return (
            _around(built, self._bounds.of_shape)
            or _around(products, self._bounds.of_shape)
            or _around(products, self._bounds.of_placement)
        )

    def object_of(self, finding: Finding) -> Instance | None:
        """By id first, as the GlobalId may be missing or used twice."""
        with suppress(NotFoundError):
            obj = self._belonging.object_of(self._model.by_id(finding.id or ""))
            if obj is not None and obj.GlobalId == finding.object_global_id:
                return obj
        with suppress(NotFoundError):
            if finding.object_global_id:
                return self._model.by_guid(finding.object_global_id)
        return None

    def components_of(self, obj: Instance) -> list[Component]:
        if obj not in self._components:
            shown = self._shown_for(obj)
            extremes = _around(shown, self._bounds.of_shape) or self._near(obj)
            # To select all that a storey holds would say that all of it is at fault.
            others = [] if obj.is_a("IfcProject", *SPATIAL) else [e for e in shown if e is not obj]
            self._components[obj] = [
                Component(_ifc_guid(obj.GlobalId), obj.is_a(), extremes),
                *(
                    Component(_ifc_guid(e.GlobalId), e.is_a(), self._bounds.of_shape(e))
                    for e in others
                ),
            ]
        return self._components[obj]

    def _shown_for(self, obj: Instance) -> list[Instance]:
        """The object if it has a shape; or else the nearest below it that have one."""
        waiting, seen, shown = [obj], {obj}, []
        for each in waiting:
            if self._bounds.of_shape(each):
                shown.append(each)
                continue
            below = [e for e in dict.fromkeys(_below(each)) if e not in seen]
            seen.update(below)
            waiting += below
        return shown

    def _near(self, obj: Instance) -> Points:
        """Where an object is that has no shape, and nothing below it that has."""
        origin = self._bounds.of_placement(obj)
        # A placement at the world's origin, or that of an empty storey, says nothing.
        if origin and any(origin[0]) and not obj.is_a(*SPATIAL):
            return origin
        return next(filter(None, map(self._extremes_of, ancestors(obj))), [])

    def _extremes_of(self, obj: Instance) -> Points:
        if obj not in self._extremes:
            self._extremes[obj] = _around(self._shown_for(obj), self._bounds.of_shape)
        return self._extremes[obj]


def _below(obj: Instance) -> list[Instance]:
    found = [
        e for each in (AGGREGATION, NESTING, CONTAINMENT, GROUPING) for e in each.children(obj)
    ]
    typed = (e for each in typings_by(obj) for e in entities_in(each.RelatedObjects))
    return [*found, *(each for each in typed if each.is_a("IfcObject"))]


def _around(objects: Iterable[Instance], points_of: Callable[[Instance], Points]) -> Points:
    return extremes_of(point for each in objects for point in points_of(each))


def _ifc_guid(global_id: object) -> str | None:
    return global_id if isinstance(global_id, str) and _IFC_GUID.fullmatch(global_id) else None
