from ifcxml.validation.rule import bindings_of
from ifcxml.validation.rules import predefined_types
from tests.support.rule_cases import case


def register(check, name):
    def user_defined(ifc, broken):
        ifc.subject(PredefinedType="USERDEFINED", **{name: None if broken else "Special"})

    says = f"PredefinedType is USERDEFINED but {name} is not set."
    for binding in bindings_of(check):
        case(binding.label, says=says, releases=binding.releases)(user_defined)


register(predefined_types.user_defined_object_is_named, "ObjectType")
register(predefined_types.user_defined_element_type_is_named, "ElementType")
register(predefined_types.user_defined_process_type_is_named, "ProcessType")
register(predefined_types.user_defined_resource_type_is_named, "ResourceType")
register(predefined_types.user_defined_factor_is_named, "Name")
