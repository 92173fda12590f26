"""Properties, materials, classifications and documents, between IFC2X3 and IFC4."""

from itertools import groupby

from ifcxml.core.codes import Code
from ifcxml.migration.common import as_properties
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
_PREDEFINED_SETS = (
    "IfcEnergyProperties",
    "IfcFluidFlowProperties",
    "IfcServiceLifeFactor",
    "IfcSoundProperties",
    "IfcSoundValue",
    "IfcSpaceThermalLoadProperties",
)
_MATERIAL_SETS = ("IfcMaterialConstituentSet", "IfcMaterialProfileSet")
# Each relationship's reference or references, and the resources that they are of.
_REFERENCING = {
    "IfcConstraintClassificationRelationship": ("RelatedClassifications", "ClassifiedConstraint"),
    "IfcReferencesValueDocument": ("ReferencedDocument", "ReferencingValues"),
    "IfcTimeSeriesReferenceRelationship": ("TimeSeriesReferences", "ReferencedTimeSeries"),
}


@converts("IfcMaterialProperties", "IfcProfileProperties")
def attributes_become_properties(run: Run, record: Record) -> None:
    old = run.source.entities[record.type]
    if old.name == "IfcExtendedMaterialProperties":
        record["Properties"] = record.pop("ExtendedProperties")
        run.retype(record, "IfcMaterialProperties")
        return
    kind, own = old.lineage[0].name, [a for a in old.positional if a.owner is not old.lineage[0]]
    holder = {name: record[name] for name in ("Material", "ProfileDefinition")}
    if not any(holder.values()):
        run.lose(record, "IFC4 requires the profile that it is of")
        return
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


@converts(*_PREDEFINED_SETS)
def predefined_sets_become_property_sets(run: Run, record: Record) -> None:
    old = run.source.entities[record.type]
    own = [each for each in old.positional if each.owner.name != "IfcRoot"]
    record["HasProperties"] = as_properties(run, record, own) or None
    record["Name"] = record["Name"] or old.name
    run.retype(record, "IfcPropertySet")


@converts("IfcRelOverridesProperties")
def overrides_become_an_own_set(run: Run, relationship: Record) -> None:
    shared, own = (
        relationship["RelatingPropertyDefinition"],
        relationship.pop("OverridingProperties"),
    )
    members = {each["Name"]: each for each in (*shared["HasProperties"], *own)}
    values = shared.values | {"HasProperties": tuple(members.values())}
    relationship["RelatingPropertyDefinition"] = run.new("IfcPropertySet", relationship, **values)
    run.retype(relationship, "IfcRelDefinesByProperties")


@converts("IfcRelDefinesByProperties.RelatingPropertyDefinition")
def one_set_for_each_relationship(run: Run, relationship: Record) -> None:
    first, *others = sets = list(records_in(relationship["RelatingPropertyDefinition"]))
    types = [each for each in relationship["RelatedObjects"] if run.is_a(each, "IfcTypeObject")]
    for type_ in types:
        type_["HasPropertySets"] = tuple(dict.fromkeys((*(type_["HasPropertySets"] or ()), *sets)))
    objects = tuple(each for each in relationship["RelatedObjects"] if each not in types)
    if not objects:
        run.replace(relationship, [], "gives way to the types' HasPropertySets")
    elif types or type(relationship["RelatingPropertyDefinition"]) is Typed:
        relationship["RelatedObjects"], relationship["RelatingPropertyDefinition"] = objects, first
        for other in others:
            values = relationship.values | {"RelatingPropertyDefinition": other}
            run.new(relationship.type, relationship, **values)
        run.report(Code.VALUE_CHANGED, relationship, "It now gives one set, and only to objects.")


@converts("IfcPropertyEnumeratedValue.EnumerationValues", "IfcPropertyListValue.ListValues")
def empty_lists_become_empty_values(run: Run, record: Record) -> None:
    if not (record["EnumerationValues"] or record["ListValues"] or record["EnumerationReference"]):
        run.retype(record, "IfcPropertySingleValue")


@converts("IfcAppliedValueRelationship")
def components_move_into_the_total(run: Run, relationship: Record) -> None:
    total = relationship["ComponentOfTotal"]
    for name in ("Name", "Description"):
        run.lose_value(relationship, name, "the components of a value have no text of their own")
    if total["Components"]:
        run.lose(relationship, "a value has only one list of components")
        return
    total["Components"], total["ArithmeticOperator"] = (
        relationship["Components"],
        relationship["ArithmeticOperator"],
    )
    run.touched.add(total)
    run.replace(relationship, [], "becomes the Components of its total")


@converts(*_REFERENCING)
def references_of_resources(run: Run, relationship: Record) -> None:
    references, resources = (
        tuple(records_in(relationship[n])) for n in _REFERENCING[relationship.type]
    )
    texts = {name: relationship[name] for name in ("Name", "Description")}
    made = []
    for each in references:
        if each.type == "IfcDocumentInformation":
            each = run.new("IfcDocumentReference", relationship, ReferencedDocument=each)
        values = {"RelatingReference": each, "RelatedResourceObjects": resources, **texts}
        made.append(run.new("IfcExternalReferenceRelationship", relationship, **values))
    run.replace(relationship, made, "becomes an IfcExternalReferenceRelationship")


@converts("IfcClassificationItemRelationship")
def items_name_their_parents(run: Run, relationship: Record) -> None:
    for item in relationship["RelatedItems"]:
        item["ItemOf"] = relationship["RelatingItem"]
    run.replace(relationship, [], "becomes the ReferencedSource of each item")


@converts("IfcClassificationItem")
def items_become_references(run: Run, item: Record) -> None:
    facet = item["Notation"]
    values = {"Identification": facet["NotationValue"], "Name": item["Title"]}
    run.become(item, "IfcClassificationReference", ReferencedSource=item["ItemOf"], **values)
    run.shared["item", facet] = item


@converts("IfcClassificationNotation")
def notations_become_references(run: Run, notation: Record) -> None:
    facets = notation["NotationFacets"]
    if len(facets) == 1 and ("item", facets[0]) in run.shared:
        run.replace(notation, [run.shared["item", facets[0]]], "gives way to its item")
    else:
        code = " ".join(each["NotationValue"] for each in facets)
        run.become(notation, "IfcClassificationReference", Identification=code)


@converts("IfcClassificationReference.ReferencedSource")
def references_name_their_system(run: Run, reference: Record) -> None:
    source, seen = reference["ReferencedSource"], {reference}
    while run.is_a(source, "IfcClassificationReference") and source not in seen:
        seen.add(source)
        source = source["ReferencedSource"]
    if len(seen) > 1:
        reference["ReferencedSource"] = source
        run.report(Code.VALUE_CHANGED, reference, "ReferencedSource is now the system itself.")


@converts("IfcRelAssociatesClassification.RelatingClassification")
def systems_are_associated_by_a_reference(run: Run, relationship: Record) -> None:
    if run.is_a(system := relationship["RelatingClassification"], "IfcClassification"):
        values = {"Name": system["Name"], "ReferencedSource": system}
        relationship["RelatingClassification"] = run.new(
            "IfcClassificationReference", system, **values
        )
        run.report(Code.VALUE_CHANGED, relationship, "It now has a reference to the system.")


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
    if len(materials) == len(resources) and reference.type == "IfcClassificationReference":
        run.replace(relationship, [], "becomes an IfcMaterialClassificationRelationship")
    else:
        run.lose(relationship, "of all resources, IFC2X3 can classify only materials")


@converts(
    "IfcDocumentInformation.DocumentReferences",
    "IfcLibraryInformation.LibraryReference",
    "IfcDocumentInformation.ElectronicFormat",
)
def references_name_their_source(run: Run, information: Record) -> None:
    for name, back in (
        ("DocumentReferences", "ReferencedDocument"),
        ("LibraryReference", "ReferencedLibrary"),
    ):
        for reference in information.pop(name) or ():
            reference[back] = information
            run.report(Code.ATTRIBUTE_MOVED, information, f"{name} becomes each one's {back}.")
    if format := information["ElectronicFormat"]:
        mime = "/".join(filter(None, (format["MimeContentType"], format["MimeSubtype"])))
        if mime:
            run.lose_value(format, "FileExtension", "a document has only a media type")
        information["ElectronicFormat"] = mime or format["FileExtension"]


@converts("IfcDocumentReference.ReferencedDocument", "IfcLibraryReference.ReferencedLibrary")
def sources_list_their_references(run: Run, reference: Record) -> None:
    for back, name in (
        ("ReferencedDocument", "DocumentReferences"),
        ("ReferencedLibrary", "LibraryReference"),
    ):
        if information := reference.pop(back):
            information[name] = (*(information[name] or ()), reference)
            run.report(Code.ATTRIBUTE_MOVED, reference, f"{back} becomes that one's {name}.")


@converts("IfcDocumentInformation.ElectronicFormat")
def media_types_become_entities(run: Run, document: Record) -> None:
    if text := document["ElectronicFormat"]:
        kind, slash, subtype = text.partition("/")
        values = (
            {"MimeContentType": kind, "MimeSubtype": subtype} if slash else {"FileExtension": text}
        )
        document["ElectronicFormat"] = run.new("IfcDocumentElectronicFormat", document, **values)
        run.report(Code.VALUE_CHANGED, document, "ElectronicFormat becomes an entity.")


@converts("IfcMaterialProfileSetUsage")
def usages_give_way_to_their_sets(run: Run, usage: Record) -> None:
    run.replace(usage, [usage["ForProfileSet"]], "gives way to its materials; the shape stays")


@converts(*_MATERIAL_SETS)
def sets_become_materials_or_lists(run: Run, record: Record) -> None:
    members = record["MaterialProfiles"] or record["MaterialConstituents"] or ()
    materials = tuple(each["Material"] for each in members if each["Material"])
    if len(materials) > 1:
        run.become(record, "IfcMaterialList", Materials=materials)
    else:
        run.replace(record, materials, "gives way to its material")


@converts("IfcMaterialConstituent", "IfcMaterialProfile")
def members_give_way_to_their_materials(run: Run, member: Record) -> None:
    run.lose_value(member, "Fraction", "a list of materials has no fractions")
    run.replace(member, list(records_in(member["Material"])), "gives way to its material")


@converts("IfcMaterialProperties")
def material_properties_are_extended(run: Run, record: Record) -> None:
    record["ExtendedProperties"] = record.pop("Properties")
    run.retype(record, "IfcExtendedMaterialProperties")
