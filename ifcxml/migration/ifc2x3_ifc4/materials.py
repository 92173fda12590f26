"""Materials, profiles and their properties, between IFC2X3 and IFC4."""

from itertools import groupby

from ifcxml.core.codes import Code
from ifcxml.migration.common import (
    as_properties,
    single_value,
    texts_of,
)
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts

# The standard's sets that took over from an entity's own attributes.
_SET_NAMES = {
    "IfcFuelProperties": "Pset_MaterialFuel",
    "IfcGeneralMaterialProperties": "Pset_MaterialCommon",
    "IfcHygroscopicMaterialProperties": "Pset_MaterialHygroscopic",
    "IfcMechanicalConcreteMaterialProperties": "Pset_MaterialConcrete",
    "IfcMechanicalMaterialProperties": "Pset_MaterialMechanical",
    "IfcMechanicalSteelMaterialProperties": "Pset_MaterialSteel",
    "IfcOpticalMaterialProperties": "Pset_MaterialOptical",
    "IfcProductsOfCombustionProperties": "Pset_MaterialCombustion",
    "IfcThermalMaterialProperties": "Pset_MaterialThermal",
    "IfcWaterProperties": "Pset_MaterialWater",
}
_MATERIAL_SETS = ("IfcMaterialConstituentSet", "IfcMaterialProfileSet")
_MEMBERS = ("IfcMaterialConstituent", "IfcMaterialProfile")
_CENTRES = [
    f"Ifc{shape}ShapeProfileDef.CentreOfGravityIn{axis}"
    for shape, axes in (("AsymmetricI", "Y"), ("C", "X"), ("L", "XY"), ("T", "Y"), ("U", "X"))
    for axis in axes
]


@converts(*_CENTRES)
def centres_of_gravity_become_properties(run: Run, profile: Record) -> None:
    properties = tuple(
        single_value(run, profile, name, Typed("IfcLengthMeasure", profile.pop(name)))
        for name in ("CentreOfGravityInX", "CentreOfGravityInY")
        if profile[name] is not None
    )
    if properties:
        values = {"Properties": properties, "ProfileDefinition": profile}
        run.new("IfcProfileProperties", profile, Name="Pset_ProfileMechanical", **values)
        message = "Pset_ProfileMechanical now has the centre of gravity."
        run.report(Code.ATTRIBUTE_MOVED, profile, message)


@converts("IfcProfileProperties.ProfileName", "IfcProfileProperties.ProfileDefinition")
def profile_properties_have_a_profile(run: Run, record: Record) -> None:
    profile, name = record["ProfileDefinition"], record["ProfileName"]
    if profile is None and record.values:
        profile = run.new("IfcProfileDef", record, ProfileType="AREA", ProfileName=name)
        record["ProfileDefinition"] = profile
        run.report(Code.VALUE_SET, record, "ProfileDefinition is a new profile without a shape.")
    elif name is not None and profile["ProfileName"] is None:
        run.assign(profile, "ProfileName", name)
    if name is not None and profile["ProfileName"] == name:
        run.note_kept(record, "ProfileName")


@converts("IfcRelAssociatesProfileProperties")
def profiles_join_the_material(run: Run, relationship: Record) -> None:
    profile = relationship["RelatingProfileProperties"]["ProfileDefinition"]
    associations = _material_associations(run)
    by_material: dict[Record | None, list[Record]] = {}
    others = []
    for each in relationship["RelatedObjects"] if profile else ():
        old = associations.get(each)
        if not run.is_a(each, "IfcElement", "IfcElementType", "IfcStructuralMember") or (
            old and old["RelatingMaterial"].type != "IfcMaterial"
        ):
            others.append(each)
        else:
            by_material.setdefault(old and old["RelatingMaterial"], []).append(each)
    reason = f"in {run.release} a profile belongs to an element's one material"
    if others and not by_material:
        run.lose(relationship, reason)
        return
    run.lose_members(relationship, "RelatedObjects", others, reason)
    made = []
    for material, objects in by_material.items():
        member = run.new("IfcMaterialProfile", relationship, Material=material, Profile=profile)
        whole = run.new("IfcMaterialProfileSet", relationship, MaterialProfiles=(member,))
        values = {"RelatedObjects": tuple(objects), "RelatingMaterial": whole}
        made.append(
            run.new("IfcRelAssociatesMaterial", relationship, **texts_of(relationship), **values)
        )
        _leave_associations(run, objects)
        associations.update(dict.fromkeys(objects, made[-1]))
    run.replace(relationship, made, "becomes an association of a material profile")


def _material_associations(run: Run) -> dict[Record, Record]:
    """The IfcRelAssociatesMaterial of each object."""
    if "material associations" not in run.shared:
        run.shared["material associations"] = {
            obj: each
            for each in run.of("IfcRelAssociatesMaterial")
            for obj in records_in(each["RelatedObjects"])
        }
    found: dict[Record, Record] = run.shared["material associations"]
    return found


def _leave_associations(run: Run, objects: list[Record]) -> None:
    associations, leaving = _material_associations(run), set(objects)
    for old in dict.fromkeys(associations[each] for each in objects if each in associations):
        rest = tuple(each for each in old["RelatedObjects"] if each not in leaving)
        if rest:
            run.assign(old, "RelatedObjects", rest)
        else:
            run.replace(old, [], "is replaced by an association of a material profile")


@converts("IfcMaterialProperties", "IfcProfileProperties")
def attributes_become_properties(run: Run, record: Record) -> None:
    old = run.source.entities[record.type]
    if old.name == "IfcExtendedMaterialProperties":
        record["Properties"] = record.pop("ExtendedProperties")
        run.retype(record, "IfcMaterialProperties")
        return
    kind, own = old.lineage[0].name, [a for a in old.positional if a.owner is not old.lineage[0]]
    holder = {name: record[name] for name in ("Material", "ProfileDefinition")}
    run.note_kept(record, *holder)
    groups = groupby(
        own, lambda a: _SET_NAMES.get(a.owner.name) or record["ProfileName"] or old.name
    )
    sets = [
        (name, found)
        for name, group in groups
        if (found := as_properties(run, record, list(group)))
    ]
    if not sets:
        run.replace(record, [], "is left out, as it has no values")
        return
    for name, properties in sets[1:]:
        run.new(kind, record, Name=name, Properties=properties, **holder)
    run.become(record, kind, Name=sets[0][0], Properties=sets[0][1], **holder)


@converts("IfcRelAssociatesMaterial.RelatingMaterial")
def single_profiles_get_an_association(run: Run, relationship: Record) -> None:
    material = relationship["RelatingMaterial"]
    if run.is_a(material, "IfcMaterialProfileSetUsage") and not material["ForProfileEndSet"]:
        material = material["ForProfileSet"]
    if not run.is_a(material, "IfcMaterialProfileSet", "IfcMaterialProfile"):
        return
    member, *others = material["MaterialProfiles"] or (material,)
    if others or (profile := member["Profile"]) is None:
        return
    if ("properties", profile) not in run.shared:
        run.shared["properties", profile] = run.new(
            "IfcGeneralProfileProperties",
            member,
            ProfileName=profile["ProfileName"],
            ProfileDefinition=profile,
        )
    by_axis: dict[Record | None, list[Record]] = {}
    for each in relationship["RelatedObjects"]:
        axis = each.pop("Axis") if run.is_a(each, "IfcStructuralCurveMember") else None
        by_axis.setdefault(axis, []).append(each)
    for axis, objects in by_axis.items():
        run.new(
            "IfcRelAssociatesProfileProperties",
            relationship,
            RelatedObjects=tuple(objects),
            RelatingProfileProperties=run.shared["properties", profile],
            ProfileOrientation=axis,
        )
    run.note_kept(member, "Profile")
    message = "Its profile gets an IfcRelAssociatesProfileProperties."
    run.report(Code.ATTRIBUTE_MOVED, relationship, message)


@converts("IfcMaterialProfileSetUsage")
def usages_give_way_to_their_sets(run: Run, usage: Record) -> None:
    run.replace(usage, [usage["ForProfileSet"]], "is replaced by its materials; the shape stays")


@converts(*_MATERIAL_SETS)
def sets_become_materials_or_lists(run: Run, record: Record) -> None:
    members = record.pop("MaterialProfiles") or record.pop("MaterialConstituents") or ()
    materials = tuple(each["Material"] for each in members if each["Material"])
    if len(materials) > 1:
        run.become(record, "IfcMaterialList", Materials=materials)
    else:
        run.replace(record, materials, "is replaced by its material")


@converts(*_MEMBERS)
def members_give_way_to_their_materials(run: Run, member: Record) -> None:
    run.replace(member, list(records_in(member["Material"])), "is replaced by its material")


@converts("IfcMaterialProperties")
def material_properties_are_extended(run: Run, record: Record) -> None:
    if not run.is_a(record["Material"], "IfcMaterial"):
        # On the material itself, they would hold for all else that is made of it.
        reason = f"in {run.release} only a material has properties"
        run.lose_value(record, "Properties", reason)
        run.lose(record, reason)
        return
    record["ExtendedProperties"] = record.pop("Properties")
    run.retype(record, "IfcExtendedMaterialProperties")


@converts("IfcExternalReferenceRelationship")
def classifications_of_materials(run: Run, relationship: Record) -> None:
    reference, resources = relationship["RelatingReference"], relationship["RelatedResourceObjects"]
    materials = [each for each in resources if each.type == "IfcMaterial"]
    for material in materials if reference.type == "IfcClassificationReference" else ():
        if ("classified", material) not in run.shared:
            made = run.new(
                "IfcMaterialClassificationRelationship", relationship, ClassifiedMaterial=material
            )
            run.shared["classified", material] = made
        own = run.shared["classified", material]
        own["MaterialClassifications"] = (*(own["MaterialClassifications"] or ()), reference)
    reason = f"of all resources, {run.release} can classify only materials"
    if materials and reference.type == "IfcClassificationReference":
        others = [each for each in resources if each.type != "IfcMaterial"]
        run.lose_members(relationship, "RelatedResourceObjects", others, reason)
        run.replace(relationship, [], "becomes an IfcMaterialClassificationRelationship")
    else:
        run.lose(relationship, reason)
