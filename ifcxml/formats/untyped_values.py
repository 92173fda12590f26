"""Gives a type to a value that stands in a select without one, where only one type is natural."""

from collections.abc import Callable

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity
from ifcxml.formats.builder import Builder
from ifcxml.schema.datatypes import REAL, DefinedType, EnumerationType, SelectType
from ifcxml.schema.declarations import Attribute

_FACTOR = "IfcMeasureWithUnit.ValueComponent"


def natural_type(
    attribute: Attribute, select: SelectType, fits: Callable[[DefinedType | EnumerationType], bool]
) -> DefinedType | EnumerationType | None:
    """The one type of the select that the value `fits`, or that the attribute means."""
    if repr(attribute) == _FACTOR:
        names = ["IfcReal"]  # until its unit is known
    elif select.name == "IfcCurveMeasureSelect":
        names = ["IfcParameterValue" if attribute.name.endswith("Param") else "IfcLengthMeasure"]
    else:
        names = [cls.__name__ for cls in select.classes if not issubclass(cls, Entity)]
    fitting = list(filter(fits, map(select.known_types.__getitem__, names)))
    return fitting[0] if len(fitting) == 1 else None


def complete_untyped_values(builder: Builder) -> None:
    """Gives each factor the measure of its unit, and reports them all. References are resolved."""
    for (entity, attribute), (type_name, position) in builder.untyped_values.items():
        if repr(attribute) == _FACTOR:
            unit = getattr(entity, "UnitComponent", None)
            kind = (
                "MONETARY" if hasattr(unit, "Currency") else getattr(unit, "UnitType", None) or ""
            )
            measure = builder.schema.by_upper_name.get(f"IFC{kind.removesuffix('UNIT')}MEASURE")
            value = getattr(entity, attribute.name)
            if (
                isinstance(measure, DefinedType)
                and measure.underlying is REAL
                and value is not None
            ):
                setattr(entity, attribute.name, measure.wrap(float(value)))
                type_name = measure.name
        message = f"{attribute.name} lacks the type of its value, and is read as an {type_name}."
        builder.faults.append(Code.WRONG_TYPE.at(message, entity, attribute.name, position))
