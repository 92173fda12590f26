"""Counts, sums and other views of an entity's lists."""

from ifcxml.core.derived.operands import Formula, count, item, optional, required
from ifcxml.core.entity import Entity
from ifcxml.core.instances import Instance

# The list that is counted, and what is added: the standard numbers control points from 0.
_COUNTS = {
    "IfcBSplineCurve.UpperIndexOnControlPoints": ("ControlPointsList", -1),
    "IfcBSplineCurveWithKnots.UpperIndexOnKnots": ("Knots", 0),
    "IfcBSplineSurface.UUpper": ("ControlPointsList", -1),
    "IfcBSplineSurfaceWithKnots.KnotUUpper": ("UKnots", 0),
    "IfcBSplineSurfaceWithKnots.KnotVUpper": ("VKnots", 0),
    "IfcCompositeCurve.NSegments": ("Segments", 0),
    "IfcEdgeLoop.Ne": ("EdgeList", 0),
    "IfcTriangulatedFaceSet.NumberOfTriangles": ("CoordIndex", 0),
}


def _counting(name: str, offset: int) -> Formula:
    return lambda entity: count(entity, name) + offset


def curve_control_points(curve: Instance) -> object:
    return required(curve, "ControlPointsList")


def curve_weights(curve: Instance) -> object:
    weights = required(curve, "WeightsData")
    return weights if len(weights) == count(curve, "ControlPointsList") else None


def last_column(surface: Instance) -> int:
    return len(item(surface, "ControlPointsList", 0)) - 1


def surface_control_points(surface: Instance) -> object:
    return _grid(surface, "ControlPointsList")


def surface_weights(surface: Instance) -> object:
    return _grid(surface, "WeightsData")


def _grid(surface: Instance, name: str) -> object:
    """The rows, if they have the shape of the net of control points."""
    rows = required(surface, name)
    shape = [last_column(surface) + 1] * count(surface, "ControlPointsList")
    return rows if list(map(len, rows)) == shape else None


def total_thickness(layer_set: Instance) -> object:
    layers = required(layer_set, "MaterialLayers")
    return sum(required(each, "LayerThickness") for each in layers) if layers else None


def varying_loads(action: Instance) -> tuple[Entity, ...]:
    return required(action, "AppliedLoad"), *required(action, "SubsequentAppliedLoads")


def varying_thickness(member: Instance) -> object:
    first, rest = optional(member, "Thickness"), required(member, "SubsequentThickness")
    return rest if first is None else (first, *rest)


def cells_in_row(table: Instance) -> int:
    return count(item(table, "Rows", 0), "RowCells")


def headings(table: Instance) -> int:
    return _heading_flags(table).count(True)


def data_rows(table: Instance) -> int:
    return _heading_flags(table).count(False)


def _heading_flags(table: Instance) -> list[bool | None]:
    return [optional(row, "IsHeading") for row in required(table, "Rows")]


FORMULAS: dict[str, Formula] = {
    **{attribute: _counting(*counted) for attribute, counted in _COUNTS.items()},
    "IfcBSplineCurve.ControlPoints": curve_control_points,
    "IfcRationalBSplineCurveWithKnots.Weights": curve_weights,
    "IfcRationalBezierCurve.Weights": curve_weights,
    "IfcBSplineSurface.VUpper": last_column,
    "IfcBSplineSurface.ControlPoints": surface_control_points,
    "IfcRationalBSplineSurfaceWithKnots.Weights": surface_weights,
    "IfcMaterialLayerSet.TotalThickness": total_thickness,
    "IfcStructuralLinearActionVarying.VaryingAppliedLoads": varying_loads,
    "IfcStructuralPlanarActionVarying.VaryingAppliedLoads": varying_loads,
    "IfcStructuralSurfaceMemberVarying.VaryingThickness": varying_thickness,
    "IfcTable.NumberOfCellsInRow": cells_in_row,
    "IfcTable.NumberOfHeadings": headings,
    "IfcTable.NumberOfDataRows": data_rows,
}
