"""How edges and curves hang together: their ends, and the surfaces that they lie on."""

from ifcxml.core.derived.operands import ChainedValue, Formula, item, required
from ifcxml.core.entity import Entity
from ifcxml.core.instances import Instance


def edge_start(edge: Instance) -> ChainedValue:
    name = "EdgeStart" if required(edge, "Orientation") else "EdgeEnd"
    return (yield required(edge, "EdgeElement"), name)


def edge_end(edge: Instance) -> ChainedValue:
    name = "EdgeEnd" if required(edge, "Orientation") else "EdgeStart"
    return (yield required(edge, "EdgeElement"), name)


def closed_curve(curve: Instance) -> bool:
    return bool(required(item(curve, "Segments", -1), "Transition") != "DISCONTINUOUS")


def associated_surfaces(curve: Instance) -> tuple[Entity, ...]:
    pcurves = required(curve, "AssociatedGeometry")
    return tuple(dict.fromkeys(required(each, "BasisSurface") for each in pcurves))


def common_surfaces(curve: Instance) -> ChainedValue:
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


FORMULAS: dict[str, Formula] = {
    "IfcOrientedEdge.EdgeStart": edge_start,
    "IfcOrientedEdge.EdgeEnd": edge_end,
    "IfcCompositeCurve.ClosedCurve": closed_curve,
    "IfcSurfaceCurve.BasisSurface": associated_surfaces,
    "IfcCompositeCurveOnSurface.BasisSurface": common_surfaces,
}
