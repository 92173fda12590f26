from tests.support.rule_cases import case

SAME_WCS = "IfcRepresentationContextSameWCS"


@case("IfcSingleProjectInstance", says="may have only one project, but it has IfcProject")
def projects(ifc, broken):
    for _ in range(2 if broken else 1):
        ifc.IfcProject()


def context(ifc, origin=(0, 0, 0), x_axis=None, precision=None):
    placement = ifc.some(
        f"IfcAxis2Placement{len(origin)}D",
        Location=ifc.IfcCartesianPoint(Coordinates=origin),
        RefDirection=x_axis and ifc.IfcDirection(DirectionRatios=x_axis),
    )
    return ifc.IfcGeometricRepresentationContext(
        WorldCoordinateSystem=placement, Precision=precision
    )


@case(SAME_WCS, says="has the origin (1.0, 0.0) but must have (0.0, 0.0, 0.0), as in")
def origins(ifc, broken):
    context(ifc)
    ifc.IfcGeometricRepresentationContext()
    plan = context(ifc, origin=(1 if broken else 1e-7, 0))
    ifc.IfcGeometricRepresentationSubContext(ParentContext=plan)


@case(SAME_WCS, says="has the x axis (0.0, 1.0, 0.0) but must have (1.0, 0.0, 0.0)")
def axes(ifc, broken):
    context(ifc)
    context(ifc, x_axis=(0, 1, 0) if broken else (5, 0, 0))


@case(SAME_WCS, says="Precision is 0.001 and that of")
def precisions(ifc, broken):
    first = context(ifc)
    context(ifc, precision=1e-3 if broken else 1.0005e-6)
    shared = first.WorldCoordinateSystem
    ifc.IfcGeometricRepresentationContext(WorldCoordinateSystem=shared, Precision=0.5)


@case(SAME_WCS, says="must have the same precision, between 0 and 1.")
def coarse_precisions(ifc, broken):
    for _ in range(2):
        context(ifc, precision=1 if broken else 0.1)
