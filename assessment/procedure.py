"""From a building to a verdict."""

from functools import partial
from pathlib import Path

from assessment.checks.table import member_table
from assessment.findings.assessment import is_indicative
from assessment.findings.levels import worst
from assessment.methods.ground_motions import Records
from assessment.methods.structure import Progress, no_progress
from assessment.result import Result
from assessment.systems.choice import system_of
from assessment.systems.system import Analysis, Request
from model_builders.building import Building
from model_builders.description.building import Description
from model_builders.opensees.workers import Workers
from regulation import DEFAULT_CODE


def assess(
    building: Description,
    *,
    code: str = DEFAULT_CODE,
    method: str | None = None,
    model: str | None = None,
    records: Records | None = None,
    runs_directory: str | Path | None = None,
    margin: bool = True,
    jobs: int | Workers | None = None,
    progress: Progress | None = None,
) -> Result:
    """Assess a building under every earthquake level that its class requires.

    Bad input raises `InputError` before any analysis. An analysis that cannot finish gives `undetermined`.
    By default `method` is pushover and `model` hinge; masonry has one of each, and takes no other.
    `records` is a folder of ground motions, the word `artificial`, or records that have been read. Finished time
    histories are kept in `runs_directory`, and not run again. `margin=False` saves the search for the margin.
    `jobs` caps the worker processes. `progress(stage, done, total)` is called as the work goes on.
    """
    kept = None if runs_directory is None else Path(runs_directory)
    request = Request(code, method, model, records, kept, margin, jobs, progress or no_progress)
    return result_of(system_of(building).analyse(building, request))


def result_of(analysis: Analysis) -> Result:
    """The verdict of a whole building, from what its system has found."""
    structure, building, levels = analysis.structure, analysis.structure.building, analysis.levels
    edition, margins = structure.edition, [level.margin.factor for level in levels if level.margin]
    result = Result(
        name=building.name,
        code=edition.name,
        method=analysis.method,
        model=analysis.model,
        options=analysis.options,
        classes=edition.classes.classify(structure.site, building.use, structure.height),
        weight_kN=structure.weight,
        modes=analysis.modes,
        performance=worst(edition, *(level.performance for level in levels)),
        meets_target=all(level.meets_target for level in levels),
        margin=min(margins) if len(margins) == len(levels) else None,
        indicative=is_indicative(analysis.conditions, analysis.unchecked),
        applicability=analysis.conditions,
        irregularities=analysis.irregularities,
        notes=analysis.notes,
        assumed=analysis.assumed,
        warnings=analysis.warnings,
        unchecked=analysis.unchecked,
        levels=levels,
        building=Building.of(building),
    )
    storeys = [floor.name for floor in structure.floors]
    return result.with_table(partial(member_table, storeys, analysis.checks), structure)
