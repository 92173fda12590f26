"""Small pieces of geometry for a `Workshop`, each in a chosen number of dimensions."""

from tests.support.rule_cases import case


def point(ifc, dim=3, at=0.0):
    return ifc.IfcCartesianPoint(Coordinates=[at] * dim)


def direction(ifc, *ratios):
    return ifc.IfcDirection(DirectionRatios=ratios)


def x_axis(ifc, dim=3):
    return direction(ifc, *(1, 0, 0)[:dim])


def placement(ifc, dim=3, at=0.0):
    return ifc.some(f"IfcAxis2Placement{dim}D", Location=point(ifc, dim, at))


def polyline(ifc, dim=3):
    return ifc.IfcPolyline(Points=[point(ifc, dim), point(ifc, dim, 1.0)])


def segment(ifc, parent, transition="CONTINUOUS"):
    return ifc.IfcCompositeCurveSegment(ParentCurve=parent, Transition=transition, SameSense=True)


def composite(ifc, dim=3):
    return ifc.IfcCompositeCurve(Segments=[segment(ifc, polyline(ifc, dim))])


def plane(ifc, at=0.0):
    return ifc.IfcPlane(Position=placement(ifc, 3, at))


def pcurve(ifc, surface):
    return ifc.IfcPcurve(BasisSurface=surface, ReferenceCurve=polyline(ifc, 2))


def oriented(ifc, start, end):
    return ifc.IfcOrientedEdge(
        EdgeElement=ifc.IfcEdge(EdgeStart=start, EdgeEnd=end), Orientation=True
    )


def dim_case(labels, name, build, dim):
    """A case for rules that want the geometry in an attribute to be 2D or 3D."""
    wrong = 5 - dim

    @case(*labels.split(), says=f"is {wrong}D but must be {dim}D")
    def dimensionality(ifc, broken):
        ifc.subject(**{name: build(ifc, wrong if broken else dim)})


def mixed_dim_case(labels, name, build):
    """A case for rules that want all items of an aggregate to have one dimensionality."""

    @case(*labels.split(), says="in 2D but all must have the same dimensionality")
    def mixed_dimensionality(ifc, broken):
        ifc.subject(**{name: [build(ifc, dim) for dim in (3, 3, 2 if broken else 3)]})


def type_case(labels, name, right, wrong, releases=None):
    """A case for rules that take one type of entity in an attribute and refuse another."""

    @case(*labels.split(), says=f"{name} is {wrong} ", releases=releases)
    def type_of_attribute(ifc, broken):
        ifc.subject(**{name: ifc.some(wrong if broken else right)})
