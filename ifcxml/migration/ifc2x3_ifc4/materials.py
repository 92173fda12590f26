"""Materials, profiles and their properties, between IFC2X3 and IFC4."""

from itertools import groupby

from ifcxml.core.codes import Code
from ifcxml.migration.common import (
    add_property_set,
    as_properties,
    single_value,
    texts_of,
    uses_of,
)
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts, says_nothing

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
_DETAILS = (
    "Name", "Description", "Category", "Fraction", "Priority", "CardinalPoint", "ReferenceExtent",
)  # fmt: skip
_STEEL = "IfcStructuralSteelProfileProperties"  # has the attributes of all profile properties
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
    if "inheritance" not in run.shared:
        run.shared["inheritance"] = _Inheritance(run)
    inherited, related = run.shared["inheritance"], relationship["RelatedObjects"]
    overriding = [obj for each in related for obj in inherited.overriding.get(each, ())]
    for each in (*related, *overriding) if profile else ():
        old = associations.get(each)
        material = old["RelatingMaterial"] if old else inherited.materials.get(each)
        if not run.is_a(each, "IfcElement", "IfcElementType", "IfcStructuralMember") or (
            material and material.type != "IfcMaterial"
        ):
            others.append(each)
        else:
            by_material.setdefault(material, []).append(each)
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


class _Inheritance:
    """What objects have from their types, before any profile has joined a material.

    In IFC4 a profile is part of the material, and that of an object hides that of its type.
    """

    def __init__(self, run: Run) -> None:
        associations = _material_associations(run)
        profiled = {
            obj
            for each in run.of("IfcRelAssociatesProfileProperties")
            for obj in records_in(each["RelatedObjects"])
        }
        self.materials: dict[Record, Record] = {}
        # For each type, its objects that have a material of their own but no profile.
        self.overriding: dict[Record, list[Record]] = {}
        for typing in run.of("IfcRelDefinesByType"):
            type_ = typing["RelatingType"]
            for each in records_in(typing["RelatedObjects"]):
                if each in associations and each not in profiled:
                    self.overriding.setdefault(type_, []).append(each)
                elif type_ in associations:
                    self.materials[each] = associations[type_]["RelatingMaterial"]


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


@converts("IfcProfileProperties")
def profile_properties_become_attributes(run: Run, record: Record) -> None:
    profile, attributes = record["ProfileDefinition"], run.target.entities[_STEEL].attributes
    uses = uses_of(run, "IfcPropertySingleValue")
    values, others = {}, []
    for each in record.pop("Properties"):
        name, value = each["Name"], each["NominalValue"]
        fits = value and name in attributes and attributes[name].type.name == value.name
        if fits and name not in values and name != "ProfileName" and each["Unit"] is None:
            values[name] = value.value
            uses[each] -= 1
            if not uses[each]:
                run.note_kept(each, "Name", "NominalValue")
                run.replace(each, [], f"becomes the {name} of its profile properties")
        else:
            others.append(each)
    if not values:
        run.lose(record, f"{run.release} has none of its properties for a profile")
        return
    run.lose_members(record, "Properties", others, f"{run.release} has no such attribute")
    if record["Name"] == "Pset_ProfileMechanical":  # which is what these entities became
        run.note_kept(record, "Name")
        message = "The properties of Pset_ProfileMechanical become attributes."
        run.report(Code.ATTRIBUTE_MOVED, record, message)
    kind = next(
        each.name
        for each in run.target.entities[_STEEL].lineage
        if values.keys() <= each.attributes.keys()
    )
    run.become(
        record, kind, ProfileName=profile["ProfileName"], ProfileDefinition=profile, **values
    )
    run.shared.setdefault(("properties", profile), record)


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
    for each in (material, member):
        if each["Name"] == profile["ProfileName"]:
            run.note_kept(each, "Name")
    message = "Its profile gets an IfcRelAssociatesProfileProperties."
    run.report(Code.ATTRIBUTE_MOVED, relationship, message)


@converts("IfcRelAssociatesMaterial.RelatingMaterial")
def details_of_sets_become_properties(run: Run, relationship: Record) -> None:
    """IFC2X3 has only the materials of a set, so its objects get the rest in a property set."""
    usage = relationship["RelatingMaterial"]
    whole = usage["ForProfileSet"] if run.is_a(usage, "IfcMaterialProfileSetUsage") else usage
    if not run.is_a(whole, *_MATERIAL_SETS, *_MEMBERS):
        return
    properties = _details(run, whole) + (_details(run, usage) if usage is not whole else ())
    if not properties:
        return
    related = relationship["RelatedObjects"]
    for type_ in (each for each in related if run.is_a(each, "IfcTypeObject")):
        add_property_set(run, type_, whole.type, properties)
    if objects := tuple(each for each in related if not run.is_a(each, "IfcTypeObject")):
        made = run.new("IfcPropertySet", relationship, Name=whole.type, HasProperties=properties)
        ends = {"RelatedObjects": objects, "RelatingPropertyDefinition": made}
        run.new("IfcRelDefinesByProperties", relationship, **ends)
    message = f"The property set {whole.type} of its objects now has the details of the material."
    run.report(Code.ATTRIBUTE_MOVED, relationship, message)


def _details(run: Run, record: Record) -> tuple[Record, ...]:
    """A property for each value that has no other place, and a complex one for each member."""
    if ("details", record) not in run.shared:
        material = record["Material"]
        if material and material["Name"] == record["Name"]:
            run.note_kept(record, "Name")
        given = (n for n, value in record.values.items() if not says_nothing(value))
        names = [n for n in given if n in _DETAILS and n not in run.kept.get(record, ())]
        if names and material:
            names.append("Material")
        run.note_kept(record, *names)
        attributes = run.source.entities[record.type].attributes
        found = [*as_properties(run, record.copy(), (attributes[each] for each in names))]
        members = record["MaterialProfiles"] or record["MaterialConstituents"] or ()
        for number, member in enumerate(members, 1):
            if own := _details(run, member):
                values = {"Name": str(number), "UsageName": member.type, "HasProperties": own}
                found.append(run.new("IfcComplexProperty", member, **values))
        run.shared["details", record] = tuple(found)
    details: tuple[Record, ...] = run.shared["details", record]
    return details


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
