"""Deprecated forms of styles, materials and owner histories."""

from ifcxml.core.codes import Code
from ifcxml.core.entity import entities_in, label
from ifcxml.core.instances import Instance
from ifcxml.migration.modern.editor import CannotModernizeError, Editor, modernizes
from ifcxml.validation.rules.releases import IFC2X3, SINCE_IFC4


@modernizes("IfcPresentationStyleAssignment", releases=SINCE_IFC4)
def style_assignments_give_way_to_styles(editor: Editor, assignment: Instance) -> None:
    styles = list(entities_in(assignment.Styles))
    if not styles and editor.users(assignment):
        raise CannotModernizeError("only an assignment can say that an item has no style")
    editor.replace(assignment, styles, "is replaced by its styles")


@modernizes("IfcMaterialList", releases=SINCE_IFC4)
def material_lists_become_constituent_sets(editor: Editor, materials: Instance) -> None:
    constituents = tuple(
        editor.new("IfcMaterialConstituent", materials, Material=each)
        for each in materials.Materials
    )
    editor.retype(
        materials, "IfcMaterialConstituentSet", Materials=None, MaterialConstituents=constituents
    )


@modernizes("IfcMaterialClassificationRelationship", releases=SINCE_IFC4)
def material_classifications_become_references(editor: Editor, relationship: Instance) -> None:
    first, *others = references = relationship.MaterialClassifications
    for each in references:
        if not each.is_a("IfcExternalReference"):
            raise CannotModernizeError(f"{label(each)} is a whole system, and not a reference")
    name = "IfcExternalReferenceRelationship"
    material = {"RelatedResourceObjects": (relationship.ClassifiedMaterial,)}
    old = {"MaterialClassifications": None, "ClassifiedMaterial": None}
    editor.retype(relationship, name, RelatingReference=first, **material, **old)
    for each in others:
        editor.new(name, relationship, RelatingReference=each, **material)


@modernizes("IfcOwnerHistory", releases=IFC2X3)
def change_actions_are_plain(editor: Editor, history: Instance) -> None:
    if (action := history.ChangeAction) in ("MODIFIEDADDED", "MODIFIEDDELETED"):
        new = action.removeprefix("MODIFIED")
        editor.assign(history, ChangeAction=new)
        editor.report(Code.VALUE_CHANGED, history, f"ChangeAction {action} becomes {new}.")
