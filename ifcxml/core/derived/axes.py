"""The axes and scales of placements, transformation operators and sweeps."""

from ifcxml.core.derived.operands import Formula, make, optional, required
from ifcxml.core.derived.vectors import Vector, cross, dot, normalised, without
from ifcxml.core.entity import Entity
from ifcxml.core.instances import Instance
from ifcxml.errors import InvalidValueError

_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)
Axes = tuple[Entity, ...]


def _ratios(entity: Instance, name: str) -> Vector | None:
    direction = optional(entity, name)
    return None if direction is None else required(direction, "DirectionRatios")


def _unit(vector: Vector, dim: int) -> Vector:
    unit = normalised(vector)
    if unit is None or len(unit) != dim:
        raise InvalidValueError(f"{vector} is not a {dim}D direction.")
    return unit


def _main_axis(entity: Instance, name: str, default: Vector) -> Vector:
    """The standard takes the default for a direction of length 0 too."""
    return normalised(_ratios(entity, name) or ()) or default


def _directions(beside: Entity, *vectors: Vector) -> Axes:
    # Adding 0.0 turns -0.0 into 0.0.
    cleaned = ([ratio + 0.0 for ratio in vector] for vector in vectors)
    return tuple(make(beside, "IfcDirection", DirectionRatios=each) for each in cleaned)


def _turned(vector: Vector, sense: int = 1) -> Vector:
    """A quarter turn, anticlockwise for a `sense` of 1 and clockwise for -1."""
    return -sense * vector[1], sense * vector[0]


def _x_and_z(entity: Instance, x_name: str, z_name: str) -> tuple[Vector, Vector]:
    z = _unit(_main_axis(entity, z_name, _Z), 3)
    # The standard falls back on Y for +X alone, which leaves -X without a perpendicular.
    towards = _unit(_ratios(entity, x_name) or (_X if any(z[1:]) else _Y), 3)
    return _unit(cross(cross(z, towards), z), 3), z


def axis(placement: Instance) -> Entity:
    return _directions(placement, _main_axis(placement, "Axis", _Z))[0]


def placement_axes_2d(placement: Instance) -> Axes:
    x = _unit(_main_axis(placement, "RefDirection", _X[:2]), 2)
    return _directions(placement, x, _turned(x))


def placement_axes_3d(placement: Instance) -> Axes:
    x, z = _x_and_z(placement, "RefDirection", "Axis")
    return _directions(placement, x, _unit(cross(z, x), 3), z)


def operator_axes_2d(operator: Instance) -> Axes:
    first, second = _ratios(operator, "Axis1"), _ratios(operator, "Axis2")
    if first is None:
        y = _unit(second or _Y[:2], 2)
        return _directions(operator, _turned(y, -1), y)
    x = _unit(first, 2)
    mirrored = second is not None and dot(_unit(second, 2), _turned(x)) < 0
    return _directions(operator, x, _turned(x, -1 if mirrored else 1))


def operator_axes_3d(operator: Instance) -> Axes:
    x, z = _x_and_z(operator, "Axis1", "Axis3")
    towards = _unit(_ratios(operator, "Axis2") or _Y, 3)
    return _directions(operator, x, _unit(without(without(towards, z), x), 3), z)


def scale(operator: Instance) -> object:
    return optional(operator, "Scale", 1.0)


def second_scale(operator: Instance) -> object:
    return operator.Scl if operator.Scale2 is None else required(operator, "Scale2")


def third_scale(operator: Instance) -> object:
    return operator.Scl if operator.Scale3 is None else required(operator, "Scale3")


def mirroring_operator(profile: Instance) -> Entity:
    x, y = _directions(profile, (-1.0, 0.0), (0.0, 1.0))
    origin = make(profile, "IfcCartesianPoint", Coordinates=(0.0, 0.0))
    name = "IfcCartesianTransformationOperator2D"
    return make(profile, name, Axis1=x, Axis2=y, LocalOrigin=origin, Scale=1.0)


def axis_line(sweep: Instance) -> Entity:
    placement = required(sweep, "AxisPosition" if sweep.is_a("IfcSurface") else "Axis")
    along = make(sweep, "IfcVector", Orientation=axis(placement), Magnitude=1.0)
    return make(sweep, "IfcLine", Pnt=required(placement, "Location"), Dir=along)


def extrusion_axis(surface: Instance) -> Entity:
    direction, depth = required(surface, "ExtrudedDirection"), required(surface, "Depth")
    return make(surface, "IfcVector", Orientation=direction, Magnitude=depth)


FORMULAS: dict[str, Formula] = {
    "IfcAxis1Placement.Z": axis,
    "IfcAxis2Placement2D.P": placement_axes_2d,
    "IfcAxis2Placement3D.P": placement_axes_3d,
    "IfcCartesianTransformationOperator2D.U": operator_axes_2d,
    "IfcCartesianTransformationOperator3D.U": operator_axes_3d,
    "IfcCartesianTransformationOperator.Scl": scale,
    "IfcCartesianTransformationOperator2DnonUniform.Scl2": second_scale,
    "IfcCartesianTransformationOperator3DnonUniform.Scl2": second_scale,
    "IfcCartesianTransformationOperator3DnonUniform.Scl3": third_scale,
    "IfcMirroredProfileDef.Operator": mirroring_operator,
    "IfcRevolvedAreaSolid.AxisLine": axis_line,
    "IfcSurfaceOfRevolution.AxisLine": axis_line,
    "IfcSurfaceOfLinearExtrusion.ExtrusionAxis": extrusion_axis,
}
