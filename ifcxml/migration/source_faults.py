"""The errors that a model had before it was converted, which are not the conversion's."""

from collections.abc import Mapping
from functools import cache, cached_property

from ifcxml.core.entity import Entity, entity_type
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population
from ifcxml.migration.records import Record
from ifcxml.releases import load_release
from ifcxml.validation.rules.decorator import Check
from ifcxml.validation.rules.engine import rules_for
from ifcxml.validation.rules.express import standard_checks
from ifcxml.validation.runner import errors_of

# Rules that make much the same demand in two releases, under another label and by another check.
_ALIKE = (
    "IfcBooleanClippingResult.WR1 IfcBooleanClippingResult.FirstOperandType",
    "IfcBuildingElement.MaxOneMaterialAssociation IfcWall.WR1",
    "IfcCShapeProfileDef.WR2 IfcCShapeProfileDef.ValidInternalFilletRadius",
    "IfcLShapeProfileDef.WR21 IfcLShapeProfileDef.WR22 IfcLShapeProfileDef.ValidThickness",
    "IfcPerson.WR1 IfcPerson.IdentifiablePerson",
    "IfcProcedure.WR4 IfcProcedure.CorrectPredefinedType",
    "IfcProduct.WR1 IfcProduct.PlacementForShapeRepresentation",
    "IfcReinforcingBar.WR1 IfcReinforcingBar.CorrectPredefinedType",
    "IfcRelAssociatesMaterial.WR22 IfcRelAssociatesMaterial.AllowedElements",
    "IfcRelReferencedInSpatialStructure.WR31"
    " IfcRelReferencedInSpatialStructure.AllowedRelatedElements",
    "IfcRelSpaceBoundary.WR1 IfcRelSpaceBoundary.CorrectPhysOrVirt",
    "IfcShapeRepresentation.WR24 IfcShapeRepresentation.CorrectItemsForType",
    "IfcTelecomAddress.WR1 IfcTelecomAddress.MinimumDataProvided",
)
_GROUP_OF = {label: group for group in _ALIKE for label in group.split()}


@cache
def checks_by_label(release: str) -> Mapping[str, Check]:
    """The check of each of the standard's rules in a release."""
    rules = rules_for(load_release(release), standard_checks())
    return {each.label: each.check for group in rules.values() for each in group}


class SourceFaults:
    """The errors of the source model. It is validated only when one is asked for."""

    def __init__(self, population: Population) -> None:
        self.population = population

    @cached_property
    def _by_entity(self) -> dict[Entity | None, list[Fault]]:
        found: dict[Entity | None, list[Fault]] = {}
        for fault in errors_of(self.population):
            found.setdefault(fault.entity, []).append(fault)
        return found

    def broke_a_rule(self, source: Entity | None) -> bool:
        """Whether this entity of the source had an error as a whole, and not in one value."""
        return any(each.attribute is None for each in self._by_entity.get(source, ()))

    def is_faulty(self, record: Record, name: str) -> bool:
        """Whether the source had an error in this value, or in a rule over its whole entity."""
        if record.source is None or record.id is None:
            return False
        is_renamed = name not in entity_type(record.source).attributes
        return any(
            each.attribute in (name, None) or (is_renamed and each.attribute not in record.values)
            for each in self._by_entity.get(record.source, ())
        )

    def includes(self, fault: Fault, source: Entity | None, release: str) -> bool:
        """Whether a fault of the converted model is one that its entity had in the source."""
        return any(self._is_same(old, fault, release) for old in self._by_entity.get(source, ()))

    def _is_same(self, old: Fault, new: Fault, release: str) -> bool:
        if old.attribute is not None and old.attribute == new.attribute:
            return True
        if old.attribute and new.attribute and (_has(old, new) or _has(new, old)):
            return False  # two attributes, and not one that was renamed
        if _GROUP_OF.get(old.rule, old.rule) == _GROUP_OF.get(new.rule, new.rule):
            return True
        check = checks_by_label(self.population.release).get(old.rule)
        return check is not None and check is checks_by_label(release).get(new.rule)


def _has(fault: Fault, other: Fault) -> bool:
    """Whether the entity of one fault has the attribute of the other."""
    if fault.entity is None:
        return False
    type_ = entity_type(fault.entity)
    return other.attribute in type_.attributes or other.attribute in type_.inverses
