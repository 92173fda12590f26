"""Runs the conversions, takes back those that would add an error, and lists what stays."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cached_property

from ifcxml.core.codes import Code
from ifcxml.core.entity import Entity, position_of, targets_of
from ifcxml.core.faults import Fault
from ifcxml.core.population import Population, population_of
from ifcxml.migration.modern import (
    attributes,
    classes,
    georeferencing,
    kinds,
    relationships,
    resources,
    shapes,
    standard_sets,
)
from ifcxml.migration.modern.editor import CannotModernizeError, Conversion, Editor, Note, Task
from ifcxml.model import Model
from ifcxml.support.progress import report_progress
from ifcxml.validation.normative.engine import codes, normative_faults
from ifcxml.validation.runner import errors_of

# Classes come before the sets that apply to them, and standard sets before what is put into them.
CONVERSIONS = (
    classes.deprecated_entities_become_their_successors,
    classes.general_elements_become_distribution_elements,
    classes.proxies_become_building_element_proxies,
    classes.door_and_window_styles_become_types,
    classes.general_elements_take_the_class_of_their_type,
    kinds.kinds_are_given_once,
    kinds.kinds_become_classes,
    standard_sets.sets_get_their_present_names,
    standard_sets.properties_move_to_their_present_sets,
    standard_sets.properties_follow_their_templates,
    standard_sets.draughting_sets_lose_their_prefix,
    kinds.spaces_say_whether_they_are_external,
    kinds.deprecated_kinds_are_replaced,
    attributes.dimensions_move_to_the_type,
    attributes.attributes_become_properties,
    attributes.predefined_sets_become_property_sets,
    attributes.addresses_of_places_become_properties,
    attributes.addresses_of_people_go_to_actors,
    relationships.ports_are_nested,
    relationships.coverings_become_parts,
    relationships.coverings_are_contained_in_their_spaces,
    relationships.systems_are_referenced_in_their_buildings,
    relationships.assignments_do_not_name_their_objects_type,
    relationships.virtual_boundary_elements_are_contained,
    resources.style_assignments_give_way_to_styles,
    resources.material_lists_become_constituent_sets,
    resources.material_classifications_become_references,
    resources.change_actions_are_plain,
    shapes.face_based_models_become_shell_based,
    shapes.trapeziums_become_outlines,
    shapes.point_clouds_become_points,
    shapes.identifiers_become_standard_ones,
    shapes.contexts_get_sub_contexts,
    shapes.sub_contexts_get_their_shapes_identifier,
    georeferencing.georeferencing_comes_back_from_its_sets,
    georeferencing.contexts_share_the_map_conversion,
)

_MOST_ROUNDS = 10
_MOST_STEPS = 3  # from an entity with a new error to the edit that caused it
# These are slow, and are about points and edges, which no conversion moves.
_RULES_OF_GEOMETRY = ("BRP", "SWE", "GEM001", "GEM11")
_DEPRECATED, _UNUSED = "IFC102", "IFC106"


def modernized(source: Model, migrated: Model, copy: Callable[[], Model]) -> Model:
    """A copy of the migrated model without what its release deprecates.

    Args:
        source: The model that the user gave, whose entities the findings name.
        migrated: That model in the target release, with its findings.
        copy: Makes a fresh copy of `migrated`.
    """
    before = _Before(population_of(source), population_of(migrated))
    refused: dict[Task, Note] = {}
    for rounds_left in reversed(range(_MOST_ROUNDS)):
        result, count = copy(), len(refused)
        editor = Editor(population_of(result))
        editor.population.last_number = before.migrated.last_number
        for done, conversion in enumerate(CONVERSIONS):
            report_progress("Modernizing", done, len(CONVERSIONS))
            _run(editor, conversion, refused, before)
        errors = errors_of(editor.population)
        added = [each for each in errors if not before.had(each, editor)]
        if len(refused) == count:
            for fault in added:
                _refuse_causes(editor, fault, refused)
        # An edit cannot be undone, so the next round starts from a fresh copy without it.
        if len(refused) == count or not rounds_left:
            break
    faults = [Code.RULE_BROKEN.at(f"{e.message} [{e.rule}]", e.entity) for e in added]
    notes = [*editor.notes, *_broken_normative_rules(editor, errors, before)]
    faults += (code.at(message, before.source_of(id)) for code, id, message in notes)
    findings = [*migrated.findings, *(each.finding(before.source.line_of) for each in faults)]
    result.findings = sorted(dict.fromkeys(findings), key=lambda each: each.line or 0)
    return result


class _Before:
    """The model as the user gave it, and as it was in the target release before modernizing."""

    def __init__(self, source: Population, migrated: Population) -> None:
        self.source, self.migrated = source, migrated

    @cached_property
    def errors(self) -> set[tuple[str | None, str, str | None]]:
        return {(_id(each), each.rule, each.attribute) for each in errors_of(self.migrated)}

    @cached_property
    def _by_position(self) -> dict[int, Entity]:
        return {position_of(e): e for e in self.source if position_of(e) is not None}

    def had(self, fault: Fault, editor: Editor) -> bool:
        id = _id(fault)
        return (editor.copied_from.get(id, id), fault.rule, fault.attribute) in self.errors

    def source_of(self, id: str) -> Entity | None:
        """The source's entity with this id, or the one for which migration made that entity."""
        made = self.migrated.entities.get(id)
        return self.source.entities.get(id) or (
            made and self._by_position.get(position_of(made), made)
        )


def _id(fault: Fault) -> str:
    return str(fault.entity.id) if fault.entity else ""


def _run(
    editor: Editor, conversion: Conversion, refused: dict[Task, Note], before: _Before
) -> None:
    """Runs a conversion. A task that stops half done is added to `refused`."""
    population = editor.population
    names = conversion.entities if editor.release in conversion.releases else ()
    for subject in dict.fromkeys(each for name in names for each in population.by_type(name)):
        if subject.id not in population.entities:
            continue
        task = editor.begin(conversion, subject)
        if task in refused:
            editor.notes.append(refused[task])
            continue
        try:
            conversion.convert(editor, subject)
        except Exception as error:
            note = _note_of(error, task, before)
            editor.notes.append(note)
            if editor.has_changed:
                refused[task] = note
    editor.flush()


def _note_of(error: Exception, task: Task, before: _Before) -> Note:
    if isinstance(error, CannotModernizeError):
        return Note(Code.NOT_MODERNIZED, task.id, f"It is not modernized, as {error}.")
    cause = "validate the model" if before.errors else "this is a bug"
    message = f"It is not modernized, as its conversion failed with {error!r}; {cause}."
    return Note(Code.NOT_MODERNIZED, task.id, message)


def _refuse_causes(editor: Editor, fault: Fault, refused: dict[Task, Note]) -> None:
    """Refuses the tasks that changed the faulty entity, or else the nearest changed ones."""
    near = [fault.entity] if fault.entity else []
    for _ in range(_MOST_STEPS):
        if tasks := [task for each in near for task in editor.tasks_of.get(str(each.id), ())]:
            message = f"It is not modernized, as that would break {fault.rule}: {fault.message}"
            refused.update({each: Note(Code.NOT_MODERNIZED, each.id, message) for each in tasks})
            return
        near = [*dict.fromkeys(e for each in near for e in targets_of(each) + editor.users(each))]


def _broken_normative_rules(editor: Editor, errors: list[Fault], before: _Before) -> Iterator[Note]:
    """What is still deprecated, and each rule that an entity kept in the source and now breaks."""
    wanted = {each for each in codes() if not each.startswith(_RULES_OF_GEOMETRY)}
    faults = normative_faults(editor.population, {each.place for each in errors}, wanted)
    faults = [each for each in faults if each.rule in wanted]
    old = normative_faults(before.source, (), {each.rule for each in faults} - {_DEPRECATED})
    known = {(each.rule, _id(each)) for each in old}
    # The top of an unused tree changes when its old top goes.
    has_unused = any(each.rule == _UNUSED for each in old)
    explained = Counter(each.id for each in editor.notes if each.code is Code.NOT_MODERNIZED)
    for fault in faults:
        id = editor.origin(fault.entity) if fault.entity else ""
        if fault.rule == _DEPRECATED and explained[id]:
            explained[id] -= 1
        elif (fault.rule, id) not in known and not (fault.rule == _UNUSED and has_unused):
            yield Note(Code.NOT_MODERNIZED, id, f"{fault.message} [{fault.rule}]")
