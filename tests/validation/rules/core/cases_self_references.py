from tests.support.rule_cases import case

SETS = ("RelatedObjects", "RelatedDefinitions", "RelatedProducts")


def register(*labels, kind, relating, related):
    def self_reference(ifc, broken):
        one = ifc.some(kind)
        other = one if broken else ifc.some(kind)
        others = [ifc.some(kind), other] if related in SETS else other
        ifc.subject(**{relating: one, related: others})

    case(*labels, says=f"{relating} and {related} both refer to Ifc")(self_reference)


for target in ("Actor", "Control", "Group", "Process", "Product", "Resource"):
    register(
        f"IfcRelAssignsTo{target}.WR1",
        f"IfcRelAssignsTo{target}.NoSelfReference",
        kind=f"Ifc{target}",
        relating=f"Relating{target}",
        related="RelatedObjects",
    )
register(
    "IfcRelDecomposes.WR31",
    "IfcRelAggregates.NoSelfReference",
    "IfcRelNests.NoSelfReference",
    kind="IfcWall",
    relating="RelatingObject",
    related="RelatedObjects",
)
register(
    "IfcRelDeclares.NoSelfReference",
    kind="IfcProjectLibrary",
    relating="RelatingContext",
    related="RelatedDefinitions",
)
register(
    "IfcRelPositions.NoSelfReference",
    kind="IfcReferent",
    relating="RelatingPositioningElement",
    related="RelatedProducts",
)
register(
    "IfcRelConnectsElements.WR31",
    "IfcRelConnectsElements.NoSelfReference",
    "IfcRelInterferesElements.NotSelfReference",
    "IfcRelInterferesElements.NoSelfReference",
    kind="IfcWall",
    relating="RelatingElement",
    related="RelatedElement",
)
register(
    "IfcRelConnectsPorts.NoSelfReference",
    kind="IfcPort",
    relating="RelatingPort",
    related="RelatedPort",
)
register(
    "IfcRelSequence.WR1",
    "IfcRelSequence.AvoidInconsistentSequence",
    kind="IfcTask",
    relating="RelatingProcess",
    related="RelatedProcess",
)
