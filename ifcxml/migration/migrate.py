"""`migrate`: the steps from one release to another, in turn."""

from copy import deepcopy
from itertools import pairwise

from ifcxml.core.faults import Fault
from ifcxml.core.population import population_of
from ifcxml.editions import RELEASES, release_named
from ifcxml.errors import InvalidValueError, MigrationError
from ifcxml.findings import errors_in
from ifcxml.migration import ifc2x3_ifc4, ifc4_ifc4x3
from ifcxml.migration.fitting import run_step
from ifcxml.migration.records import population_from, records_of
from ifcxml.migration.remedies import mend
from ifcxml.migration.step import Run
from ifcxml.model import Model, model_around
from ifcxml.releases import load_release
from ifcxml.support.collector import collector_paused
from ifcxml.support.progress import report_progress

STEPS = {(each.source, each.target): each for each in (*ifc2x3_ifc4.STEPS, *ifc4_ifc4x3.STEPS)}


def migrate(model: Model, release: str, *, allow_loss: bool = False) -> Model:
    """Convert a model to another release. The model itself stays as it is.

    Args:
        model: The model.
        release: The release to convert it to, such as "IFC4X3".
        allow_loss: Leave out what the release cannot hold, instead of raising.

    Returns:
        A new model with the same ids and GlobalIds. Its `findings` have a warning for each change
        and an error for each loss, with the entity and its line in the original.

    Raises:
        MigrationError: Something would be lost. Its `findings` are the losses.
        InvalidValueError: `model` is not a model, or there is no such release.
    """
    if not isinstance(model, Model):
        raise InvalidValueError(f"migrate takes a model, not {type(model).__name__}; use read.")
    original, release = population_of(model), release_named(release)
    start, end = RELEASES.index(model.release), RELEASES.index(release)
    way = RELEASES[start : end + 1] if start <= end else RELEASES[end : start + 1][::-1]
    faults: list[Fault] = []
    with collector_paused():
        records = records_of(original)
        for done, pair in enumerate(pairwise(way)):
            report_progress("Converting", done, len(way))
            records = run_step(Run(STEPS[pair], original, records, faults))
        population, sources = population_from(load_release(release), records, original.entities)
        population.header, population.format = deepcopy(original.header), original.format
        population.header_entries, population.line_of = [*original.header_entries], original.line_of
        # No id of the original is given to anything else, even if its entity is gone.
        population.last_number = max(
            map(_number, (*original.entities, *population.entities)), default=0
        )
        migrated = model_around(population)
        if start == end:
            population.edition, population.namespace = original.edition, original.namespace
        else:
            faults += mend(original, population, sources)
        findings = dict.fromkeys(each.finding(original.line_of) for each in faults)
    migrated.findings = sorted(findings, key=lambda each: each.line or 0)
    if (losses := errors_in(migrated.findings)) and not allow_loss:
        raise MigrationError(release, losses)
    return migrated


def _number(id: str) -> int:
    return int(id[1:]) if id[1:].isdecimal() and len(id) < 10 else 0
