"""Looking for a low-cost retrofit: assess, treat what governs, assess again, then remove what is not needed."""

import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING

from assessment.findings.cases import Case, StoreyCheck
from assessment.findings.levels import rank
from assessment.methods.ground_motions import Records
from assessment.methods.structure import Progress, no_progress
from assessment.result import Result
from assessment.studies.comparison import Comparison
from assessment.studies.comparison_data import SearchRecord, scheme_name
from assessment.studies.schemes import Addition, Repertoire, Scheme
from assessment.studies.trials import Settings, Trial, as_it_is, run_trials
from model_builders.description.faults import Fault
from model_builders.opensees.workers import Workers, workers_for
from model_builders.readers.options_file import Retrofit, load_retrofit
from model_builders.retrofit.choosing import Candidate
from model_builders.retrofit.options import Search
from model_builders.retrofit.options_draft import Draft
from regulation import DEFAULT_CODE
from regulation.messages import Message, joined
from regulation.storey_rules import Group

if TYPE_CHECKING:
    import pandas as pd

_AT_ONCE = 2  # cuts; fixed, so that the answer does not depend on the number of workers
_MOST_OFFERED = 3
_WORTH_GROWING = 1.25  # times the best outlay so far, as trimming may yet bring a scheme under it


def search(
    path: str | os.PathLike[str],
    *,
    code: str = DEFAULT_CODE,
    method: str = "pushover",
    model: str = "hinge",
    records: Records | None = None,
    runs_directory: str | Path | None = None,
    jobs: int | Workers | None = None,
    progress: Progress | None = None,
) -> Comparison:
    """Find low-cost schemes that meet the target, within the `search` of a retrofit file. Keywords as in `assess`.

    After the building as it is come the schemes found, if any, each verified by a full assessment. A cheaper one may
    exist. `Comparison.search` says how the search went.
    """
    settings = Settings(code, method, model, records, runs_directory).checked()
    with workers_for(jobs) as workers:
        return search_schemes(load_retrofit(path, code), settings, workers, progress or no_progress)


def search_schemes(retrofit: Retrofit, settings: Settings, workers: Workers, progress: Progress) -> Comparison:
    """Run the search of a retrofit file that has been read. Raises `InputError` if the file has none."""
    if (allowed := retrofit.file.search) is None:
        message = Message("missing; expected the measures allowed, and any bays")
        raise retrofit.source.refuse([Fault(("search",), message)])
    progress(Message("Trying the measures"), 0, 1)
    state = _Search(Repertoire(retrofit, allowed), allowed, settings, workers, progress)
    (first,) = run_trials([as_it_is(retrofit.building, retrofit.code)], settings, workers, progress, "")
    offered: list[Trial] = []
    if not first.passes:
        state.trials[Scheme()] = first
        state.grow()
        offered = state.verified(state.trimmed())
    return Comparison.of(retrofit, settings, [first, *offered], state.record(first, offered))


@dataclass(frozen=True)
class _Cut:
    """Leaving out an addition; or giving members a cheaper measure `to`, or none."""

    addition: Addition | None = None
    members: tuple[Candidate, ...] = ()
    to: int | None = None


class _Search:
    """The schemes tried so far, and the steps that lead to more."""

    def __init__(
        self, repertoire: Repertoire, allowed: Search, settings: Settings, workers: Workers, progress: Progress
    ) -> None:
        self.repertoire = repertoire
        self.settings = settings
        self.workers = workers
        self.progress = progress
        self.edition = repertoire.frame.edition
        self.budget = allowed.assessments
        self.trials: dict[Scheme, Trial] = {}
        self.cut_short = False

    @property
    def tried(self) -> int:
        """How many schemes have been assessed, without the building as it is."""
        return max(0, len(self.trials) - 1)

    def grow(self) -> None:
        """Each layout of additions has its members treated until it passes, costs too much or can go no further."""
        latest = [Scheme()]
        while latest:
            passing = [self._standing(scheme) for scheme, trial in self.trials.items() if trial.passes]
            if passing and self.tried >= self.budget / 2:
                self.cut_short = True
                return
            bound = _WORTH_GROWING * min((outlay for indicative, outlay in passing if not indicative), default=math.inf)
            wanted = [new for old in latest if self._standing(old)[1] < bound for new in self._successors(old)]
            latest = self._assess(wanted, Message("Strengthening"))

    def trimmed(self) -> list[Scheme]:
        """The best passing scheme of each layout, after each was trimmed in turn while the budget lasted."""
        for scheme in self._best_of_layouts():
            if self._standing(scheme)[1] <= 2 * self._standing(self._best_of_layouts()[0])[1]:
                self._trim(scheme)
        return self._best_of_layouts()

    def verified(self, schemes: Sequence[Scheme]) -> list[Trial]:
        """The schemes that pass when assessed afresh, with the margin, from the options that will be written."""
        passing = [one for one in self._run(schemes, Message("Verifying the schemes"), margin=True) if one.passes]
        named = []
        for number, trial in enumerate(passing, 1):
            option = trial.draft.option.model_copy(update={"name": str(scheme_name(number))})
            named.append(replace(trial, draft=replace(trial.draft, option=option)))
        return named

    def record(self, first: Trial, offered: Sequence[Trial]) -> SearchRecord:
        """How the search went. `first` is the trial of the building as it is."""
        return SearchRecord(
            found=bool(offered),
            message=_conclusion(first, offered),
            ranked_by="members touched" if self.repertoire.missing else "cost",
            schemes_tried=self.tried,
            notes=tuple(self._notes()),
        )

    def _notes(self) -> Iterator[Message]:
        yield from self.repertoire.notes
        if missing := self.repertoire.missing:
            yield Message("With no price for {prices}, schemes were ranked by the members touched.", prices=missing)
        if self.cut_short:
            yield Message(
                "The search was cut short by its limit of {count} assessments, which the file can raise.",
                count=self.budget,
            )
        if lost := [one.failure or one.draft.faults[0].message for one in self.trials.values() if not one.result]:
            yield Message(
                "{count} of the schemes could not be assessed. The first: {why}", count=len(lost), why=lost[0]
            )

    def _run(self, schemes: Sequence[Scheme], stage: Message, margin: bool) -> list[Trial]:
        building, code = self.repertoire.retrofit.building, self.settings.code
        options = [self.repertoire.option(scheme, Message("Scheme")) for scheme in schemes]
        drafts = [Draft(option, building, building, code) for option in options]
        progress = self.progress if margin or self.settings.method == "history" else no_progress
        return run_trials(drafts, self.settings, self.workers, progress, stage, margin)

    def _assess(self, schemes: Sequence[Scheme], stage: Message) -> list[Scheme]:
        """Assess the schemes that are new, as far as the budget goes, and return those."""
        wanted = [scheme for scheme in dict.fromkeys(schemes) if scheme not in self.trials]
        if fresh := wanted[: self.budget - self.tried]:
            self.progress(stage, self.tried, self.budget)
            self.trials.update(zip(fresh, self._run(fresh, stage, margin=False), strict=True))
        self.cut_short |= len(fresh) < len(wanted)
        return fresh

    def _standing(self, scheme: Scheme) -> tuple[bool, float]:
        """Whether a scheme lacks a plain verdict, and its outlay. Lower is better, so no saving outweighs a verdict."""
        trial = self.trials[scheme]
        outlay = self.repertoire.outlay(trial.used, trial.draft.done) if trial.used else 0.0
        return trial.result is None or trial.result.indicative, outlay

    def _best_of_layouts(self) -> list[Scheme]:
        best: dict[frozenset[Addition], Scheme] = {}
        for scheme in sorted((scheme for scheme, trial in self.trials.items() if trial.passes), key=self._standing):
            best.setdefault(scheme.additions, scheme)
        return list(best.values())[:_MOST_OFFERED]

    def _successors(self, scheme: Scheme) -> Iterator[Scheme]:
        trial = self.trials[scheme]
        if trial.result and not trial.passes:
            yield self.repertoire.treating(scheme, self._treatments(scheme, trial.result))
        if not scheme.treated and not trial.draft.faults and (not trial.passes or self._standing(scheme)[0]):
            failing = {"XY".index(case.direction[-1]) for case, _ in self._misses(trial.result)}
            yield from self.repertoire.widened(scheme, sorted(failing) or self.repertoire.frame.axes)

    def _misses(self, result: Result | None) -> Iterator[tuple[Case, list[StoreyCheck]]]:
        """The directions that miss the target, each with the rules of that level and of lower ones that it breaks."""
        if result is None:
            return
        for level in result.levels:
            target = rank(self.edition, level.target)
            for case in level.cases:
                if rank(self.edition, case.performance) > target:
                    broken = [one for one in case.checks if not one.satisfied]
                    yield case, [one for one in broken if rank(self.edition, one.level) >= target]

    def _treatments(self, scheme: Scheme, result: Result) -> dict[Candidate, int]:
        """The next dearer measure that can help each member at fault. Failing that, their storeys' columns grow."""
        repertoire = self.repertoire
        treated = dict(scheme.treated)
        rows = result.members[~result.members["kind"].isin(["joint", "infill"])]
        standing = _names(rows)
        brittle = _names(rows[rows["brittle"].astype(bool)])
        walls = _names(rows[rows["kind"] == "wall"])
        checks = [check for _, broken in self._misses(result) for check in broken]
        if any((check.storey, name) in walls for check in checks if not check.limit for name in check.members):
            return {}  # no measure goes on a wall

        has_joints = bool((result.members["kind"] == "joint").any())

        def is_of_joints(check: StoreyCheck) -> bool:
            # The connections of precast beams are in the same group, and no enlargement helps those.
            return has_joints and check.group == Group.JOINTS

        def step_up(member: Candidate, must_enlarge: bool) -> dict[Candidate, int]:
            ladder = repertoire.ladders[member]
            higher = ladder[ladder.index(treated[member]) + 1 :] if member in treated else ladder
            if member in treated and repertoire.enlarges(treated[member]):
                must_enlarge = True  # a casing in its place would give up its strength
            fitting = [index for index in higher if repertoire.enlarges(index) or not must_enlarge]
            return {member: fitting[0]} if fitting else {}

        changes: dict[Candidate, int] = {}
        for check in sorted(checks, key=is_of_joints):
            for name in check.members:
                member = repertoire.members.get((check.storey, name))
                # A beam's measures are for shear alone.
                if member and (member.kind == "column" or member.label in brittle):
                    changes |= step_up(member, must_enlarge=is_of_joints(check))
        if changes:
            return changes
        storeys = {check.storey for check in checks}
        for member in repertoire.ladders:
            if member.kind == "column" and member.label in standing and (member.storey in storeys or not storeys):
                changes |= step_up(member, must_enlarge=True)
        return changes

    def _trim(self, scheme: Scheme) -> None:
        """The cuts that would save most are tried first. One that goes too far is tried again on fewer members."""
        cuts = [_Cut(addition=one) for one in self.repertoire.additions if one in scheme.additions]
        groups: dict[tuple[str, int, int | None], list[Candidate]] = {}
        treated = dict(scheme.treated)
        for member in self._least_used_first(scheme):
            if member not in treated:
                continue
            ladder = self.repertoire.ladders[member]
            for lower in (None, *ladder[: ladder.index(treated[member])]):
                groups.setdefault((member.storey, treated[member], lower), []).append(member)
        cuts += (_Cut(members=tuple(members), to=lower) for (_, _, lower), members in groups.items())
        while cuts := [cut for cut in cuts if self._saving(scheme, cut) > 0]:
            cuts.sort(key=lambda cut: -self._saving(scheme, cut))
            batch = {cut: self._after(scheme, cut) for cut in cuts[:_AT_ONCE]}
            del cuts[:_AT_ONCE]
            self._assess(list(batch.values()), Message("Removing what is not needed"))
            before = scheme
            for cut, lighter in batch.items():
                if lighter not in self.trials:
                    return
                if not self.trials[lighter].passes or self._standing(lighter) >= self._standing(before):
                    cuts += self._smaller(cut, self.trials[lighter].result)
                elif scheme is before:
                    scheme = lighter
                else:
                    cuts.append(cut)  # it works alone, and is tried again on top of the other

    def _least_used_first(self, scheme: Scheme) -> list[Candidate]:
        result = self.trials[scheme].result
        assert result
        used = result.members.groupby(["storey", "member"])["utilisation"].max().round(3).fillna(0.0).to_dict()
        return sorted(self.repertoire.ladders, key=lambda member: used.get(member.label, 0.0))

    def _after(self, scheme: Scheme, cut: _Cut) -> Scheme:
        if cut.addition:
            return replace(scheme, additions=scheme.additions - {cut.addition})
        treated = dict(scheme.treated)
        outlay = self.repertoire.member_outlay
        dearer = (member for member in cut.members if outlay(member, treated.get(member)) > outlay(member, cut.to))
        return self.repertoire.treating(scheme, dict.fromkeys(dearer, cut.to))

    def _saving(self, scheme: Scheme, cut: _Cut) -> float:
        """The outlay that a cut saves, estimated from what each measure took when it was tried alone."""
        if cut.addition:
            return self.repertoire.outlay(cut.addition.used, [cut.addition.step])
        before, after = (
            math.fsum(self.repertoire.member_outlay(*pair) for pair in one.treated)
            for one in (scheme, self._after(scheme, cut))
        )
        return before - after

    def _smaller(self, cut: _Cut, result: Result | None) -> list[_Cut]:
        """A cut that went too far, without the members that turned out to be at fault, or else in halves."""
        checks = (check for _, broken in self._misses(result) for check in broken)
        at_fault = {(check.storey, name) for check in checks for name in check.members}
        rest = tuple(member for member in cut.members if member.label not in at_fault)
        if 0 < len(rest) < len(cut.members):
            return [replace(cut, members=rest)]
        half = len(cut.members) // 2
        if not half:
            return []
        return [replace(cut, members=cut.members[:half]), replace(cut, members=cut.members[half:])]


def _names(rows: "pd.DataFrame") -> set[tuple[str, str]]:
    """The storey and the name of each member in some rows of a member table."""
    return set(zip(rows["storey"], rows["member"], strict=True))


def _conclusion(first: Trial, offered: Sequence[Trial]) -> Message:
    if first.passes:
        message = Message("The building meets the target as it is, so no scheme was looked for.")
    elif offered:
        message = Message("Each scheme met the target in a full assessment. A cheaper one may exist.")
    else:
        return Message("No scheme was found that meets the target. One may still exist, with these measures or others.")
    best = offered[0] if offered else first
    if best.result and best.result.indicative:
        return joined([message, Message("The verdict is only indicative.")])
    return message
