"""One specification of an IDS: finds the objects that it applies to, and checks them."""

from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.schema.declarations import EntityType
from ifcxml.support.wording import first_few
from ifcxml.validation.ids.facets import AttributeFacet, EntityFacet, Facet
from ifcxml.validation.ids.faults import IdsFault, in_ids
from ifcxml.validation.ids.lookups import Lookups
from ifcxml.validation.ids.mistakes import mistakes_in
from ifcxml.validation.report import Cardinality, RequirementResult, SpecificationResult

_MOST_FOUND = 4
# How many values of an enumeration are named in each finding, and once in the summary.
_MOST_IN_MESSAGE = 8
_MOST_IN_SUMMARY = 12
# What can have properties, classifications, materials or a whole.
_DESCRIBED = ("IfcObjectDefinition", "IfcMaterial", "IfcMaterialDefinition", "IfcProfileDef")
_MODAL_VERBS = {"required": "Must", "optional": "May", "prohibited": "Must not"}


@dataclass
class Requirement:
    """A facet that a specification's objects must, may or must not meet."""

    facet: Facet
    cardinality: Cardinality
    instructions: str | None
    always_passes: bool  # as an optional one does in the drafts

    def complaint(self, obj: Entity, model: Lookups) -> str | None:
        """What was required and what was found, if the object does not meet the requirement."""
        if self.always_passes:
            return None
        if self.cardinality == "prohibited":
            found = self.facet.offences(obj, model)
            if not found:
                return None
        else:
            found = self.facet.examine(obj, model)
            if self.cardinality == "optional":
                found = [each for each in found if each.complies is not None]
            if self.facet.is_met_by(found) or (self.cardinality == "optional" and not found):
                return None
            found = [each for each in found if not each.complies]
        words = first_few([each.words for each in found], _MOST_FOUND) or "none"
        return f"{self._demand} Found: {words}."

    def result(self, applicable: int, failed: int) -> RequirementResult:
        """The requirement as a report has it."""
        facet = self.facet
        words = f"{_MODAL_VERBS[self.cardinality]} {facet.verb} {facet.in_words(_MOST_IN_SUMMARY)}"
        if self.always_passes:
            words += " (a draft does not check this)"
        notes = filter(None, (each.documentation for each in facet.restrictions()))
        return RequirementResult(
            facet=facet.kind,
            cardinality=self.cardinality,
            description=f"{words}.",
            documentation=" ".join(notes) or None,
            instructions=self.instructions,
            line=facet.line,
            passed=applicable - failed,
            failed=failed,
        )

    @cached_property
    def _demand(self) -> str:
        return f"{self.cardinality.title()}: {self.facet.in_words(_MOST_IN_MESSAGE)}."


@dataclass(kw_only=True)
class Specification:
    """Which objects are meant, and what is required of them."""

    file: str
    line: int | None
    name: str
    identifier: str | None
    description: str | None
    instructions: str | None
    requirements_description: str | None
    ids_title: str | None
    ids_description: str | None
    cardinality: Cardinality
    applicability: list[Facet]
    requirements: list[Requirement]
    is_draft: bool

    def check(
        self, model: Lookups, ignore: Collection[str]
    ) -> tuple[SpecificationResult, list[IdsFault]]:
        """The result and the faults. One whose rule is ignored counts in neither."""
        objects = [
            obj
            for type_ in self._possible_classes(model)
            for obj in model.population.groups[type_]
            if all(facet.is_met_by(facet.examine(obj, model)) for facet in self.applicability)
        ]
        faults = [*self._own_faults(model, bool(objects))]
        for obj in objects:
            faults += self._faults_of(obj, model)
        faults = [each for each in faults if each.rule not in ignore]
        for each in faults:
            each.specification = self.name
        return self._result(len(objects), faults), faults

    def _result(self, applicable: int, faults: list[IdsFault]) -> SpecificationResult:
        failed = len({each.entity for each in faults} - {None})
        failures = Counter(each.requirement_index for each in faults)
        # The requirements of a prohibited specification only narrow what it prohibits.
        requirements = [] if self.cardinality == "prohibited" else self.requirements
        return SpecificationResult(
            name=self.name,
            identifier=self.identifier,
            file=self.file,
            line=self.line,
            status="failed" if any(each.severity == "error" for each in faults) else "passed",
            applicable=applicable,
            passed=applicable - failed,
            failed=failed,
            description=self.description,
            instructions=self.instructions,
            cardinality=self.cardinality,
            applicability=self._scope(_MOST_IN_SUMMARY),
            requirements=tuple(
                e.result(applicable, failures[n]) for n, e in enumerate(requirements)
            ),
            requirements_description=self.requirements_description,
            ids_title=self.ids_title,
            ids_description=self.ids_description,
        )

    @property
    def _entity_facet(self) -> EntityFacet | None:
        return next((each for each in self.applicability if isinstance(each, EntityFacet)), None)

    def _possible_classes(self, model: Lookups) -> list[EntityType]:
        """Those whose instances are worth examining one by one."""
        if entity := self._entity_facet:
            return entity.possible_classes(model)
        groups = model.population.groups
        for facet in self.applicability:
            if isinstance(facet, AttributeFacet):
                return [each for each in groups if any(map(facet.name.allows, each.attributes))]
        return [each for each in groups if not each.names.isdisjoint(_DESCRIBED)]

    def _own_faults(self, model: Lookups, applies: bool) -> Iterator[IdsFault]:
        if self.cardinality == "prohibited" and self.requirements and not self.is_draft:
            message = "It is prohibited, but has requirements."
            yield in_ids(Code.IDS_UNMEETABLE, message, self.file, self.line)
        if self.cardinality == "required" and not applies:
            message = f"Required: {self._scope(_MOST_IN_MESSAGE)}. Found: no such object."
            yield self._fault(Code.IDS_MISSING, message)
        facets = (*self.applicability, *(each.facet for each in self.requirements))
        found = (e for f in facets for e in mistakes_in(f, self._entity_facet, model, applies))
        told = set()
        for code, line, message in found:
            if message not in told:
                told.add(message)
                yield in_ids(code, message, self.file, line)

    def _faults_of(self, obj: Entity, model: Lookups) -> Iterator[IdsFault]:
        if self.cardinality == "prohibited":
            if not (self.is_draft and any(e.complaint(obj, model) for e in self.requirements)):
                message = f"Prohibited: {self._scope(_MOST_IN_MESSAGE)}. Found: this."
                yield self._fault(Code.IDS_PROHIBITED, message, obj)
            return
        for index, requirement in enumerate(self.requirements):
            if complaint := requirement.complaint(obj, model):
                fault = self._fault(Code.IDS_REQUIREMENT, complaint, obj, requirement.instructions)
                fault.requirement_index = index
                yield fault

    def _scope(self, most_values: int) -> str:
        words = " and ".join(each.in_words(most_values) for each in self.applicability)
        words = words or "any object"
        if self.cardinality == "prohibited" and self.is_draft:
            for each in self.requirements:
                if not each.always_passes:
                    joint = "and not" if each.cardinality == "prohibited" else "and"
                    words += f" {joint} {each.facet.in_words(most_values)}"
        return words

    def _fault(
        self, code: Code, message: str, obj: Entity | None = None, instructions: str | None = None
    ) -> IdsFault:
        joined = " ".join(filter(None, (self.instructions, instructions))) or None
        return IdsFault(code.severity, code.layer, code.rule, message, obj, instructions=joined)
