"""One specification of an IDS: finds the objects that it applies to, and checks them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.properties.units import SiConverter
from ifcxml.support.wording import did_you_mean, first_few
from ifcxml.validation.ids.facets import AttributeFacet, EntityFacet, Facet
from ifcxml.validation.report import SpecificationResult

_MOST_SHOWN = 4
# What can have properties, classifications, materials or a whole.
_DESCRIBED = ("IfcObjectDefinition", "IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef")


class Requirement(NamedTuple):
    facet: Facet
    cardinality: str
    instructions: str | None

    def complaint(self, obj: Entity, si: SiConverter) -> str | None:
        found = self.facet.look(obj, si)
        if self.cardinality == "prohibited":
            found = [each for each in found if each.complies]
            if not found:
                return None
        else:
            if self.cardinality == "optional":
                found = [each for each in found if each.complies is not None]
            if self.facet.is_met_by(found) or (self.cardinality == "optional" and not found):
                return None
            found = [each for each in found if not each.complies]
        words = first_few([each.words for each in found], _MOST_SHOWN) or "none"
        return f"{self.cardinality.title()}: {self.facet}. Found: {words}."


@dataclass
class Specification:
    file: str
    line: int | None
    name: str
    identifier: str | None
    instructions: str | None
    cardinality: str
    applicability: list[Facet]
    requirements: list[Requirement]

    def check(self, population: Population) -> tuple[SpecificationResult, list[Fault]]:
        si = SiConverter(population)
        objects = [
            each
            for each in self._candidates(population)
            if all(facet.is_met_by(facet.look(each, si)) for facet in self.applicability)
        ]
        faults = [*self._own_faults(population, bool(objects))]
        for obj in objects:
            faults += self._faults_of(obj, si)
        failed = len({each.entity for each in faults} - {None})
        result = SpecificationResult(
            name=self.name,
            identifier=self.identifier,
            file=self.file,
            line=self.line,
            status="failed" if any(each.severity == "error" for each in faults) else "passed",
            applicable=len(objects),
            passed=len(objects) - failed,
            failed=failed,
        )
        return result, faults

    @property
    def _entity_facet(self) -> EntityFacet | None:
        return next((each for each in self.applicability if isinstance(each, EntityFacet)), None)

    def _candidates(self, population: Population) -> Iterator[Entity]:
        """Few enough to look at each."""
        entity = self._entity_facet
        attributes = [each.name for each in self.applicability if isinstance(each, AttributeFacet)]
        for type_, group in population.groups.items():
            if entity:
                by_its_type = population.release == "IFC2X3" and "IfcElement" in type_.names
                may_apply = by_its_type or entity.name.allows(type_.name.upper())
            elif attributes:
                may_apply = any(map(attributes[0].allows, type_.attributes))
            else:
                may_apply = not type_.names.isdisjoint(_DESCRIBED)
            if may_apply:
                yield from group

    def _own_faults(self, population: Population, applies: bool) -> Iterator[Fault]:
        if self.cardinality == "prohibited" and self.requirements:
            yield self._fault(Code.IDS_UNMEETABLE, "It is prohibited, but has requirements.")
        if applies:
            return
        if self.cardinality == "required":
            yield self._fault(Code.IDS_MISSING, f"Required: {self._scope}. Found: no such object.")
        if entity := self._entity_facet:
            known = [name.upper() for name in population.schema.entities]
            for name in entity.name.enumeration:
                if name != name.upper():
                    message = f"No class is {name!r}; an IDS must say {name.upper()!r}."
                    yield self._fault(Code.IDS_UNMEETABLE, message)
                elif name not in known and f"{name}TYPE" not in known:
                    message = f"{population.release} has no {name}.{did_you_mean(name, known)}"
                    yield self._fault(Code.IDS_UNKNOWN_CLASS, message)

    def _faults_of(self, obj: Entity, si: SiConverter) -> Iterator[Fault]:
        if self.cardinality == "prohibited":
            yield self._fault(Code.IDS_PROHIBITED, f"Prohibited: {self._scope}. Found: this.", obj)
            return
        for each in self.requirements:
            if message := each.complaint(obj, si):
                yield self._fault(Code.IDS_REQUIREMENT, message, obj, each.instructions)

    @property
    def _scope(self) -> str:
        return " and ".join(map(str, self.applicability)) or "any object"

    def _fault(
        self, code: Code, message: str, obj: Entity | None = None, instructions: str | None = None
    ) -> Fault:
        fault = code.at(message, obj)
        fault.specification = self.name
        fault.instructions = " ".join(filter(None, (self.instructions, instructions))) or None
        return fault
