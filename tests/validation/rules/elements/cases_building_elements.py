from tests.support.rule_cases import case


def associate(ifc, *materials):
    element = ifc.subject()
    ifc.IfcRelAssociatesDocument(RelatedObjects=[element])
    for each in materials:
        ifc.IfcRelAssociatesMaterial(RelatedObjects=[element], RelatingMaterial=ifc.some(each))


@case(
    "IfcWall.WR1",
    "IfcBuildingElement.MaxOneMaterialAssociation",
    "IfcBuiltElement.MaxOneMaterialAssociation",
    says="may have only one IfcRelAssociatesMaterial.",
)
def two_materials(ifc, broken):
    associate(ifc, *["IfcMaterial"] * (2 if broken else 1))


def register_usage(usage, *labels):
    @case(*labels, says=f"it has nothing but must have exactly one {usage}.")
    def no_usage(ifc, broken):
        associate(ifc, *[] if broken else [usage])

    @case(*labels, says="it has IfcMaterial ")
    def plain_material(ifc, broken):
        associate(ifc, "IfcMaterial" if broken else usage)

    @case(*labels, says=f" and {usage} ")
    def two_usages(ifc, broken):
        associate(ifc, usage, usage if broken else "IfcMaterial")


register_usage(
    "IfcMaterialLayerSetUsage",
    "IfcWallStandardCase.WR1",
    "IfcPlateStandardCase.HasMaterialLayerSetUsage",
    "IfcSlabStandardCase.HasMaterialLayerSetusage",
    "IfcWallStandardCase.HasMaterialLayerSetUsage",
)
register_usage(
    "IfcMaterialProfileSetUsage",
    "IfcBeamStandardCase.HasMaterialProfileSetUsage",
    "IfcColumnStandardCase.HasMaterialProfileSetUsage",
    "IfcMemberStandardCase.HasMaterialProfileSetUsage",
)


def decompose(ifc, element, times):
    for _ in range(times):
        ifc.IfcRelAggregates(RelatingObject=element, RelatedObjects=[ifc.IfcMember()])


@case(
    "IfcSlabElementedCase.HasDecomposition",
    "IfcWallElementedCase.HasDecomposition",
    says="IsDecomposedBy has nothing",
)
def no_parts(ifc, broken):
    decompose(ifc, ifc.subject(), 0 if broken else 1)


ASSEMBLED = ("IfcRamp.WR1", "IfcRoof.WR1", "IfcStair.WR1")


@case(*ASSEMBLED, says="but must not be set, as the element has parts.")
def parts_and_a_shape(ifc, broken):
    decompose(ifc, ifc.subject(Representation=ifc.IfcProductDefinitionShape()), 1 if broken else 0)


@case(*ASSEMBLED, says="may have only one IfcRelDecomposes.")
def two_decompositions(ifc, broken):
    decompose(ifc, ifc.subject(), 2 if broken else 1)


@case("IfcFeatureElement.NotContained", says="ContainedInStructure has IfcRelContainedIn")
def contained_feature(ifc, broken):
    feature = ifc.subject()
    ifc.IfcRelContainedInSpatialStructure(RelatedElements=[feature if broken else ifc.IfcWall()])


@case("IfcFeatureElementSubtraction.HasNoSubtraction", says="HasOpenings has IfcRelVoidsElement")
def opening_in_an_opening(ifc, broken):
    host = ifc.subject() if broken else ifc.IfcWall()
    ifc.IfcRelVoidsElement(RelatingBuildingElement=host, RelatedOpeningElement=ifc.subject())


@case("IfcFeatureElementSubtraction.IsNotFilling", says="FillsVoids has IfcRelFillsElement")
def opening_as_a_filling(ifc, broken):
    ifc.IfcRelFillsElement(
        RelatingOpeningElement=ifc.IfcOpeningElement(),
        RelatedBuildingElement=ifc.subject() if broken else ifc.IfcDoor(),
    )


@case("IfcReinforcingBar.WR1", says="BarRole is USERDEFINED but ObjectType is not set.")
def bar_role(ifc, broken):
    ifc.subject(BarRole="USERDEFINED", ObjectType=None if broken else "Spacer")


@case(
    "IfcReinforcingBarType.BendingShapeCodeProvided",
    "IfcReinforcingMeshType.BendingShapeCodeProvided",
    says="but BendingShapeCode is not set.",
)
def bending(ifc, broken):
    parameters = [ifc.IfcLengthMeasure(0.3)]
    ifc.subject(BendingParameters=parameters, BendingShapeCode=None if broken else "21")
    ifc.subject(BendingShapeCode="00")


@case("IfcElectricDistributionPoint.WR31", says="but UserDefinedFunction is not set.")
def distribution_point(ifc, broken):
    function = None if broken else "Charger"
    ifc.subject(DistributionPointFunction="USERDEFINED", UserDefinedFunction=function)
