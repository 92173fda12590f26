"""How edges and curves hang together: their ends, and the surfaces that they lie on."""

from typing import Any

from ifcxml.derived.evaluation import Asking, formula
from ifcxml.derived.operands import item, required
from ifcxml.entity import Entity


@formula("IfcOrientedEdge.EdgeStart")
def edge_start(edge: Any) -> Asking:
    name = "EdgeStart" if required(edge, "Orientation") else "EdgeEnd"
    return (yield required(edge, "EdgeElement"), name)


@formula("IfcOrientedEdge.EdgeEnd")
def edge_end(edge: Any) -> Asking:
    name = "EdgeEnd" if required(edge, "Orientation") else "EdgeStart"
    return (yield required(edge, "EdgeElement"), name)


@formula("IfcCompositeCurve.ClosedCurve")
def closed_curve(curve: Any) -> bool:
    return bool(required(item(curve, "Segments", -1), "Transition") != "DISCONTINUOUS")


@formula("IfcSurfaceCurve.BasisSurface")
def associated_surfaces(curve: Any) -> tuple[Entity, ...]:
    pcurves = required(curve, "AssociatedGeometry")
    return tuple(dict.fromkeys(required(each, "BasisSurface") for each in pcurves))


@formula("IfcCompositeCurveOnSurface.BasisSurface")
def common_surfaces(curve: Any) -> Asking:
    # Before IFC4X3 the standard's loop reads the first segment each time; it means them all.
    common: tuple[Entity, ...] | None = None
    for segment in required(curve, "Segments"):
        parent = required(segment, "ParentCurve")
        if parent.is_a("IfcSurfaceCurve", "IfcCompositeCurveOnSurface"):
            surfaces = yield parent, "BasisSurface"
        else:
            surfaces = (required(parent, "BasisSurface"),) if parent.is_a("IfcPcurve") else ()
        if surfaces is None:
            return None
        common = tuple(each for each in surfaces if common is None or each in common)
    return common
