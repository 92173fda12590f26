"""Finds the representation context of one model that stands for a context of another."""

from ifcxml.core.entity import Entity, entities_in
from ifcxml.core.instances import Instance
from ifcxml.queries.structure import referring

SUB_CONTEXT = "IfcGeometricRepresentationSubContext"
_GEOMETRIC = "IfcGeometricRepresentationContext"
_SHARED = ("WorldCoordinateSystem", "Precision", "TrueNorth")
_MOST_LEVELS = 8  # of sub-contexts; more is a cycle


def matching_context(context: Instance, project: Instance, level: int = 0) -> Instance | None:
    """The project's context that has the same purpose, if there is one."""
    if not context.is_a(SUB_CONTEXT):
        candidates = list(entities_in(project.RepresentationContexts))
        required = ("ContextType", "CoordinateSpaceDimension")
        preferred = ("ContextIdentifier",)
        return _best(context, candidates, required, preferred)
    if context.ParentContext is None or level == _MOST_LEVELS:
        return None
    parent = matching_context(context.ParentContext, project, level + 1)
    if parent is None:
        return None
    return _best(
        context,
        referring(parent, SUB_CONTEXT, "ParentContext"),
        ("ContextIdentifier", "TargetView", "UserDefinedTargetView"),
        ("TargetScale", "ContextType"),
    )


def shared_values(context: Entity, project: Instance) -> dict[str, object]:
    """What a new context takes from the project's others, as a rule wants them all to agree."""
    if context.is_a(_GEOMETRIC) and not context.is_a(SUB_CONTEXT):
        for each in entities_in(project.RepresentationContexts):
            if each.is_a(_GEOMETRIC):
                return {name: getattr(each, name) for name in _SHARED}
    return {}


def _best(
    context: Entity, candidates: list[Entity], required: tuple[str, ...], preferred: tuple[str, ...]
) -> Entity | None:
    def agreement(candidate: Entity, names: tuple[str, ...]) -> list[bool]:
        return [_key(candidate, name) == _key(context, name) for name in names]

    fitting = [
        each
        for each in candidates
        if each.is_a() == context.is_a() and all(agreement(each, required))
    ]
    return max(fitting, key=lambda each: agreement(each, preferred), default=None)


def _key(context: Entity, name: str) -> str:
    return str(getattr(context, name, None) or "").upper()
