"""What a sub-context takes over from its parent."""

from ifcxml.core.derived.operands import ChainedValue, Formula, make, optional, required
from ifcxml.core.entity import entity_type
from ifcxml.core.instances import Instance

_SUB_CONTEXT = "IfcGeometricRepresentationSubContext"
_DEFAULT_PRECISION = 1e-5


def world_coordinate_system(context: Instance) -> ChainedValue:
    return (yield required(context, "ParentContext"), "WorldCoordinateSystem")


def coordinate_space_dimension(context: Instance) -> ChainedValue:
    return (yield required(context, "ParentContext"), "CoordinateSpaceDimension")


def precision(context: Instance) -> ChainedValue:
    parent = required(context, "ParentContext")
    if parent.is_a(_SUB_CONTEXT):
        return (yield parent, "Precision")
    return optional(parent, "Precision", _DEFAULT_PRECISION)


def true_north(context: Instance) -> ChainedValue:
    parent = required(context, "ParentContext")
    if parent.is_a(_SUB_CONTEXT) or parent.TrueNorth is not None:
        return (yield parent, "TrueNorth")
    axes = required(parent, "WorldCoordinateSystem").P
    if axes is None:
        return None
    if entity_type(context).release.name == "IFC2X3":
        return axes[1]
    return make(context, "IfcDirection", DirectionRatios=axes[1].DirectionRatios[:2])


FORMULAS: dict[str, Formula] = {
    f"{_SUB_CONTEXT}.WorldCoordinateSystem": world_coordinate_system,
    f"{_SUB_CONTEXT}.CoordinateSpaceDimension": coordinate_space_dimension,
    f"{_SUB_CONTEXT}.Precision": precision,
    f"{_SUB_CONTEXT}.TrueNorth": true_north,
}
