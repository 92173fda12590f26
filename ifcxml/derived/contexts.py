"""What a sub-context takes over from its parent."""

from typing import Any

from ifcxml.derived.evaluation import Asking, formula
from ifcxml.derived.operands import make, optional, required

_SUB_CONTEXT = "IfcGeometricRepresentationSubContext"
_DEFAULT_PRECISION = 1e-5


@formula(f"{_SUB_CONTEXT}.WorldCoordinateSystem")
def world_coordinate_system(context: Any) -> Asking:
    return (yield required(context, "ParentContext"), "WorldCoordinateSystem")


@formula(f"{_SUB_CONTEXT}.CoordinateSpaceDimension")
def coordinate_space_dimension(context: Any) -> Asking:
    return (yield required(context, "ParentContext"), "CoordinateSpaceDimension")


@formula(f"{_SUB_CONTEXT}.Precision")
def precision(context: Any) -> Asking:
    parent = required(context, "ParentContext")
    if parent.is_a(_SUB_CONTEXT):
        return (yield parent, "Precision")
    return optional(parent, "Precision", _DEFAULT_PRECISION)


@formula(f"{_SUB_CONTEXT}.TrueNorth")
def true_north(context: Any) -> Asking:
    parent = required(context, "ParentContext")
    if parent.is_a(_SUB_CONTEXT) or parent.TrueNorth is not None:
        return (yield parent, "TrueNorth")
    axes = required(parent, "WorldCoordinateSystem").P
    if axes is None:
        return None
    if context._type.release.name == "IFC2X3":
        return axes[1]
    return make(context, "IfcDirection", DirectionRatios=axes[1].DirectionRatios[:2])
