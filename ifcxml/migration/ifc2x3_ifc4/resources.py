"""Properties, classifications, documents and constraints, between IFC2X3 and IFC4."""

from ifcxml.core.codes import Code
from ifcxml.migration.common import as_properties, texts_of
from ifcxml.migration.records import Record, Typed, records_in
from ifcxml.migration.schema_map import Run, converts

_PREDEFINED_SETS = (
    "IfcEnergyProperties",
    "IfcFluidFlowProperties",
    "IfcServiceLifeFactor",
    "IfcSoundProperties",
    "IfcSoundValue",
    "IfcSpaceThermalLoadProperties",
)

# Each relationship's reference or references, and the resources that they are of.
_REFERENCING = {
    "IfcConstraintClassificationRelationship": ("RelatedClassifications", "ClassifiedConstraint"),
    "IfcReferencesValueDocument": ("ReferencedDocument", "ReferencingValues"),
    "IfcTimeSeriesReferenceRelationship": ("TimeSeriesReferences", "ReferencedTimeSeries"),
}


@converts(*_PREDEFINED_SETS)
def predefined_sets_become_property_sets(run: Run, record: Record) -> None:
    old = run.source.entities[record.type]
    own = [each for each in old.positional if each.owner.name != "IfcRoot"]
    record["HasProperties"] = as_properties(run, record, own) or None
    record["Name"] = record["Name"] or old.name
    run.retype(record, "IfcPropertySet")


@converts("IfcRelOverridesProperties")
def overrides_become_an_own_set(run: Run, relationship: Record) -> None:
    shared = relationship["RelatingPropertyDefinition"]
    if shared is not None and not run.is_a(shared, "IfcPropertySet"):
        run.retype(relationship, "IfcRelDefinesByProperties")  # which loses the overrides
        return
    own = relationship.pop("OverridingProperties")
    members = {each["Name"]: each for each in (*shared["HasProperties"], *own)}
    values = shared.values | {"HasProperties": tuple(members.values())}
    relationship["RelatingPropertyDefinition"] = run.new("IfcPropertySet", relationship, **values)
    run.retype(relationship, "IfcRelDefinesByProperties")


def _may_have_types_or_sets(relationship: Record) -> bool:
    objects = records_in(relationship["RelatedObjects"])
    has_types = any("Type" in each.type or each.type.endswith("Style") for each in objects)
    return has_types or type(relationship["RelatingPropertyDefinition"]) is Typed


@converts("IfcRelDefinesByProperties.RelatingPropertyDefinition", only_if=_may_have_types_or_sets)
def one_set_for_each_relationship(run: Run, relationship: Record) -> None:
    first, *others = sets = list(records_in(relationship["RelatingPropertyDefinition"]))
    types = [each for each in relationship["RelatedObjects"] if run.is_a(each, "IfcTypeObject")]
    for type_ in types:
        type_["HasPropertySets"] = tuple(dict.fromkeys((*(type_["HasPropertySets"] or ()), *sets)))
    objects = tuple(each for each in relationship["RelatedObjects"] if each not in types)
    if not objects:
        run.replace(relationship, [], "is replaced by the types' HasPropertySets")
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


@converts(*_REFERENCING)
def references_of_resources(run: Run, relationship: Record) -> None:
    references, resources = (
        tuple(records_in(relationship[n])) for n in _REFERENCING[relationship.type]
    )
    texts = texts_of(relationship)
    run.note_kept(relationship, *_REFERENCING[relationship.type])
    made = []
    for each in references:
        if each.type == "IfcDocumentInformation":
            each = run.new(
                "IfcDocumentReference",
                relationship,
                Identification=each["DocumentId"],
                ReferencedDocument=each,
            )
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
    run.note_kept(item, "Notation")
    run.note_kept(facet, "NotationValue")
    run.become(item, "IfcClassificationReference", ReferencedSource=item["ItemOf"], **values)
    run.shared["item", facet] = item


@converts("IfcClassificationNotation")
def notations_become_references(run: Run, notation: Record) -> None:
    facets = notation.pop("NotationFacets")
    for each in facets:
        run.note_kept(each, "NotationValue")
    if len(facets) == 1 and ("item", facets[0]) in run.shared:
        run.replace(notation, [run.shared["item", facets[0]]], "is replaced by its item")
    else:
        code = " ".join(each["NotationValue"] for each in facets)
        run.become(notation, "IfcClassificationReference", Identification=code)


@converts("IfcClassificationReference.ReferencedSource")
def references_name_their_system(run: Run, reference: Record) -> None:
    """IFC2X3 has the tree of a classification in items, beside the references."""
    source = parent = reference["ReferencedSource"]
    seen = {reference}
    while run.is_a(source, "IfcClassificationReference") and source not in seen:
        seen.add(source)
        source = source["ReferencedSource"]
    if len(seen) == 1:
        return
    if source in seen:
        run.lose_value(reference, "ReferencedSource", "its parents form a cycle")
        return
    reference["ReferencedSource"] = source
    if ("children", parent) not in run.shared:
        run.shared["children", parent] = run.new(
            "IfcClassificationItemRelationship", parent, RelatingItem=_item_for(run, parent, source)
        )
    family = run.shared["children", parent]
    family["RelatedItems"] = (*(family["RelatedItems"] or ()), _item_for(run, reference, source))
    message = "Its parent is now given by an IfcClassificationItemRelationship."
    run.report(Code.ATTRIBUTE_MOVED, reference, message)


def _item_for(run: Run, reference: Record, system: Record | None) -> Record:
    if ("item", reference) not in run.shared:
        code = reference["Identification"] or ""
        run.shared["item", reference] = run.new(
            "IfcClassificationItem",
            reference,
            Notation=run.new("IfcClassificationNotationFacet", reference, NotationValue=code),
            ItemOf=system,
            Title=reference["Name"] or "",
        )
    item: Record = run.shared["item", reference]
    return item


@converts("IfcRelAssociatesClassification.RelatingClassification")
def systems_are_associated_by_a_reference(run: Run, relationship: Record) -> None:
    if run.is_a(system := relationship["RelatingClassification"], "IfcClassification"):
        values = {"Name": system["Name"], "ReferencedSource": system}
        relationship["RelatingClassification"] = run.new(
            "IfcClassificationReference", system, **values
        )
        run.report(Code.VALUE_CHANGED, relationship, "It now has a reference to the system.")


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
        run.note_kept(format, *(("MimeContentType", "MimeSubtype") if mime else ("FileExtension",)))
        if (format["FileExtension"] or "").lstrip(".").lower() == format["MimeSubtype"]:
            run.note_kept(format, "FileExtension")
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


@converts("IfcConstraintAggregationRelationship")
def aggregated_constraints_become_benchmarks(run: Run, relationship: Record) -> None:
    objective = relationship["RelatingConstraint"]
    if not run.is_a(objective, "IfcObjective") or objective["BenchmarkValues"]:
        run.lose(relationship, f"in {run.release} only the benchmarks of an objective are joined")
        return
    run.assign(objective, "BenchmarkValues", relationship["RelatedConstraints"])
    run.assign(objective, "LogicalAggregator", relationship.pop("LogicalAggregator"))
    run.replace(relationship, [], "becomes the BenchmarkValues of its objective")


@converts("IfcObjective.BenchmarkValues", "IfcObjective.LogicalAggregator")
def joined_benchmarks_get_a_relationship(run: Run, objective: Record) -> None:
    if objective["BenchmarkValues"] and objective["LogicalAggregator"] in (
        "LOGICALAND",
        "LOGICALOR",
    ):
        run.new(
            "IfcConstraintAggregationRelationship",
            objective,
            RelatingConstraint=objective,
            RelatedConstraints=objective.pop("BenchmarkValues"),
            LogicalAggregator=objective.pop("LogicalAggregator"),
        )
        message = "BenchmarkValues become an IfcConstraintAggregationRelationship."
        run.report(Code.ATTRIBUTE_MOVED, objective, message)
