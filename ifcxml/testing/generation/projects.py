"""Puts cases into a whole project, with all that each needs around it."""

from collections.abc import Iterator, Sequence
from itertools import count

from ifcxml.build import Box, Builder
from ifcxml.build.factory import Factory, linked
from ifcxml.build.project import precision_in
from ifcxml.build.structure import has_place, join, links_of, wholes_for
from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.population import population_of
from ifcxml.guid import guid_from
from ifcxml.queries.structure import VOIDING
from ifcxml.schema.assembled import Schema
from ifcxml.testing.generation.cases import Case
from ifcxml.testing.generation.hosts import host_of, occurrence_of, referrers_wanted_by
from ifcxml.testing.generation.instances import Extent, Maker
from ifcxml.testing.generation.templates import Make, OneOf

_CREATED, _TIME_STAMP = 1704067200, "2024-01-01T00:00:00"
_COLUMNS, _SPACING = 12, 2500  # of the grid that the products stand on
_BOX, _SMALL_BOX = Box(1000, 600, 800), Box(300, 800, 300, at=(0, 0, 200))


class Project:
    """One model of the suite.

    Attributes:
        model: The model.
        cases: For the id of each entity, the case that it was made for.
    """

    def __init__(self, release: str | Schema, name: str, cases: Sequence[Case]) -> None:
        self._builder = builder = Builder(release, name)
        self.model = builder.model
        self.cases: dict[str | None, Case] = {}
        self._population = population_of(self.model)
        self._storey = builder.storey("Storey")
        self._cells = count()
        self._placed: set[Entity] = set()
        (self._world,) = linked(builder.context, "ParentContext")
        (origin,) = linked(self._world, "WorldCoordinateSystem")
        self._contexts = entity_type(builder.project).attributes["RepresentationContexts"]
        shared = {
            "IfcContext": builder.project,
            "IfcRepresentationContext": builder.context,
            "IfcGeometricRepresentationContext": self._world,
            "IfcGeometricRepresentationContext.WorldCoordinateSystem": origin,
        }
        self._maker = Maker(self._population.schema, shared)
        self._new = Factory(self._population.schema, precision_in("mm"))
        if self._new.is_ifc2x3:
            (self._new.owner_history,) = linked(builder.project, "OwnerHistory")
            self._maker.shared["IfcOwnerHistory"] = self._new.owner_history
        self._make_repeatable()
        for case in cases:
            self._add(case)
        if self._population.schema.extension:
            # A fragment may require more of what the builder has made.
            for entity in self.model:
                self._maker.fill(entity, Make(entity.is_a()), Extent.NONE)
        for number, entity in enumerate(self.model.by_type("IfcRoot")):
            entity.GlobalId = guid_from(f"{self.model.release} {name} {number}")

    def _make_repeatable(self) -> None:
        self.model.header.time_stamp = _TIME_STAMP
        for history in self.model.by_type("IfcOwnerHistory"):
            history.CreationDate, history.OwningApplication.Version = _CREATED, "1"

    def _add(self, case: Case) -> None:
        first = self._population.last_number + 1
        subject = self._subject(case)
        self._add_hosts(subject, case)
        # Places come first, as they bring some of the relationships that a product must have.
        for entity in self._entities_from(first):
            self._place(entity, case.extent if entity is subject else Extent.NEEDED)
        for entity in self._entities_from(first):
            self._place(entity)
            for template in referrers_wanted_by(entity):
                self._add_host(template, entity)
            if type(entity) is type(self._world):
                self._population.append(self._builder.project, self._contexts, entity)
            self.cases[entity.id] = case
        self.cases[subject.id] = case

    def _entities_from(self, number: int) -> Iterator[Entity]:
        """The entities from that number on, with those that are added meanwhile."""
        while number <= self._population.last_number:
            yield self._population.entities[f"i{number}"]
            number += 1

    def _subject(self, case: Case) -> Entity:
        template, shared = case.template, self._maker.shared
        names = self._population.schema.entities[template.entity].names
        if "IfcRoot" in names and case.extent is Extent.ALL and "IfcOwnerHistory" not in shared:
            shared["IfcOwnerHistory"] = self._maker.instance(Make("IfcOwnerHistory"))
        if "IfcProject" in names:
            return self._fill_project(case)
        if "IfcProduct" in names:
            template = _left_to_the_builder(case)
        return self.model.add(self._maker.instance(template, case.extent))

    def _fill_project(self, case: Case) -> Entity:
        """A model has one project, so the case is made of that."""
        project = self._builder.project
        if project.is_a() != case.template.entity:
            project = self._replace_project(case.template.entity)
        self._maker.fill(project, case.template, case.extent)
        if case.extent is Extent.NONE:
            for name, attribute in entity_type(project).attributes.items():
                if not attribute.required:
                    setattr(project, name, None)
        return project

    def _replace_project(self, subtype: str) -> Entity:
        old = self._builder.project
        values = {name: getattr(old, name) for name in entity_type(old).attributes}
        self._builder.project = project = self.model.add(self._builder.new(subtype, **values))
        for relationship in self.model.by_type("IfcRelAggregates"):
            if relationship.RelatingObject is old:
                relationship.RelatingObject = project
        self.model.remove(old)
        return project

    def _add_hosts(self, subject: Entity, case: Case) -> None:
        is_plain = case.extent is Extent.NEEDED and not case.template.values
        if subject.is_a("IfcTypeObject") and is_plain:
            self._add_host(occurrence_of(subject), subject)
        self._add_host(host_of(subject), subject)

    def _add_host(self, template: Make | OneOf | None, held: Entity) -> None:
        """Adds what holds an entity, and what holds that, and so on."""
        while template and (host := self._maker.host(template, held)):
            held = self.model.add(host)
            template = host_of(held)

    def _place(self, product: Entity, extent: Extent = Extent.NEEDED) -> None:
        if not product.is_a("IfcProduct") or product in self._placed:
            return
        within = self._surroundings(product)
        self._placed.add(product)
        if extent is Extent.NONE or linked(product, "ObjectPlacement"):
            for relationship, relating in links_of(self._new, product, within):
                join(relationship, self._new, self._population, relating, product)
            return
        body, row, column = _SMALL_BOX, 0, 0
        if not within.is_a("IfcElement"):
            body, (row, column) = _BOX, divmod(next(self._cells), _COLUMNS)
        is_shown = extent is Extent.ALL or product.is_a("IfcElement", "IfcSpace", "IfcProxy")
        needs_body = is_shown and not linked(product, "Representation")
        at = (column * _SPACING, row * _SPACING, 0)
        self._builder.place(product, within, body if needs_body else None, at=at)

    def _surroundings(self, product: Entity) -> Entity:
        """What the product can be placed within."""
        hosts = linked(product, "VoidsElements", VOIDING.above)
        for above in hosts + linked(product, "Decomposes", "RelatingObject"):
            if above.is_a("IfcProduct"):
                self._place(above)
                return above
        if has_place(product):
            return self._storey
        if product.is_a("IfcFeatureElement", "IfcPort"):
            return self._added("IfcDistributionElement" if product.is_a("IfcPort") else "IfcWall")
        wholes = wholes_for(product)
        if not wholes or self._storey.is_a(*wholes):
            return self._storey
        if self._builder.project.is_a(*wholes):
            return self._builder.project
        return next(iter(self.model.by_type(wholes[0])), None) or self._added(wholes[0])

    def _added(self, name: str) -> Entity:
        product = self.model.add(self._maker.instance(Make(name)))
        self._place(product)
        return product


def _left_to_the_builder(case: Case) -> Make:
    """The template of a product, named for its case and without what the builder is to give."""
    values: dict[str, object] = {"ObjectPlacement": None}
    if case.extent is not Extent.NONE:
        values["Name"] = case.title
    return Make(case.template.entity, **values | case.template.values)
