"""Rules of property sets, quantity sets and their templates."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, cast

from ifcxml.core.entity import Entity, entities_in
from ifcxml.validation.rules.assertions import must_not_hold_itself, names_must_differ
from ifcxml.validation.rules.decorator import Violation, rule
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4

if TYPE_CHECKING:
    from ifcxml import ifc4


@rule("IfcObject.UniquePropertySetNames", releases=SINCE_IFC4)
def property_sets_of_an_object_differ_in_name(occurrence: ifc4.IfcObject) -> Violation:
    """An object's property sets must have different names.

    No two property sets of one occurrence have the same Name.

    Merge the sets into one, or rename one of them.
    """
    definitions = tuple(each.RelatingPropertyDefinition for each in occurrence.IsDefinedBy)
    return _property_set_names_must_differ("IsDefinedBy", entities_in(definitions))


@rule("IfcTypeObject.UniquePropertySetNames", releases=SINCE_IFC4)
def property_sets_of_a_type_differ_in_name(type_: ifc4.IfcTypeObject) -> Violation:
    """A type's property sets must have different names.

    No two property sets in a type's HasPropertySets have the same Name.

    Merge the sets into one, or rename one of them.
    """
    return _property_set_names_must_differ("HasPropertySets", type_.HasPropertySets or ())


def _property_set_names_must_differ(what: str, definitions: Iterable[Entity]) -> Violation:
    sets = [each for each in definitions if each.is_a("IfcPropertySet")]
    return names_must_differ(what, cast("list[ifc4.IfcPropertySet]", sets))


@rule("IfcPropertySet.WR32", releases=IFC2X3)
@rule("IfcPropertySet.UniquePropertyNames", releases=SINCE_IFC4)
def properties_of_a_set_differ_in_name(property_set: ifc4.IfcPropertySet) -> Violation:
    """The properties of a set must have different names.

    No two properties in one IfcPropertySet have the same Name.

    Remove or rename one of them. For several values, use an IfcPropertyListValue.
    """
    return names_must_differ("HasProperties", property_set.HasProperties)


@rule("IfcElementQuantity.UniqueQuantityNames", releases=SINCE_IFC4)
def quantities_of_a_set_differ_in_name(quantity_set: ifc4.IfcElementQuantity) -> Violation:
    """The quantities of a set must have different names.

    No two quantities in one IfcElementQuantity have the same Name.

    Remove or rename one of them.
    """
    return names_must_differ("Quantities", quantity_set.Quantities)


@rule("IfcPropertySetTemplate.UniquePropertyNames")
@rule("IfcComplexPropertyTemplate.UniquePropertyNames")
def property_templates_differ_in_name(
    template: ifc4.IfcPropertySetTemplate | ifc4.IfcComplexPropertyTemplate,
) -> Violation:
    """Property templates must have different names.

    No two templates in one HasPropertyTemplates have the same Name.

    Remove or rename one of them.
    """
    return names_must_differ("HasPropertyTemplates", template.HasPropertyTemplates or ())


@rule("IfcComplexPropertyTemplate.NoSelfReference")
def template_is_not_its_own_part(template: ifc4.IfcComplexPropertyTemplate) -> Violation:
    """A complex property template must not contain itself.

    HasPropertyTemplates lists only other templates.

    Take the template out of its own list.
    """
    if template.HasPropertyTemplates is None:
        return None
    return must_not_hold_itself(template, "HasPropertyTemplates")
