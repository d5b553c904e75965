"""Choosing and scaling records by a code's rules."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from weakref import WeakKeyDictionary

import numpy as np

from assessment.findings.record_set import RecordSet, ScaledRecord
from assessment.records.motion import Motion, Record
from assessment.records.spectra import response_spectrum
from model_builders.description.faults import refusal
from regulation.messages import Message, counted
from regulation.record_rules import RecordRules
from regulation.terms import Condition, Spectrum
from regulation.units import Array, Indices

_SPACING = 0.01  # of the logarithm of the periods that are checked
_FACTOR_DECIMALS = 4
_LARGE_FACTOR = 4.0
# Every direction and earthquake level asks for much the same ordinates.
_ordinates: WeakKeyDictionary[Motion, dict[float, float]] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Selection:
    """The chosen records, scaled. `meets_rules` covers every rule but that on accepting artificial motions."""

    records: tuple[Record, ...]
    summary: RecordSet
    meets_rules: bool

    @property
    def factors(self) -> tuple[float, ...]:
        """The scale factor of each record."""
        return tuple(record.factor for record in self.summary.records)

    @property
    def conditions(self) -> tuple[Condition, ...]:
        """Each of the code's rules for a set, and whether this set meets it."""
        return self.summary.conditions

    @property
    def motions(self) -> tuple[Motion, ...]:
        """Every scaled component of every record."""
        return tuple(motion for record in self.records for motion in record.components)


def select_records(
    records: Sequence[Record],
    spectrum: Spectrum,
    rules: RecordRules,
    periods: Sequence[float],
    *,
    dimensions: int = 3,
    count: int | None = None,
    first_period: float | None = None,
) -> Selection:
    """Choose pairs (`dimensions` 3) or single components (1 or 2), and scale them until their mean meets the target.

    `periods` (s) are the dominant ones of the directions analysed; `first_period` is the building's longest, if longer.
    Where no set meets the rules, the nearest is returned, and its conditions say which rule fails.
    """
    periods = checked_periods(periods)
    if count is not None and count < 1:
        raise refusal("count", Message("expected 1 or more, got {given}", given=count))
    candidates, notes = _candidates(records, dimensions)
    duration = rules.least_duration(max(*periods, first_period or 0.0))
    candidates, count = _eligible(candidates, rules, duration, count, notes)
    low, high = rules.period_range(periods)
    corners = (spectrum.corner_period, spectrum.parameters.get("TA", low))
    checked = np.unique([low, high, *_lattice(low, high, 1), *(one for one in corners if low < one < high)])
    share = rules.share(len(candidates[0].components))

    # Each row is a record's spectrum over the target; the last column is that of the zero-period rule, or free.
    ratios = _spectra(candidates, checked, rules) / (share * _design(spectrum, checked))
    zero = (rules.zero_period_share or 0.0) * spectrum.acceleration(0.0)
    peaks = np.array([np.mean([one.pga for one in record.components]) for record in candidates])
    fits = np.exp(-np.log(ratios).mean(axis=1))
    fitted = fits[:, None] * np.column_stack([ratios, peaks / zero if zero else np.full(len(peaks), np.inf)])
    events = _earthquakes(candidates)
    chosen = _choose(fitted, fits, events, count, rules.most_per_earthquake or count)
    exact = fits[chosen] / fitted[chosen].mean(axis=0).min()
    places = 10.0 ** (_FACTOR_DECIMALS - np.floor(np.log10(exact)))
    factors = np.ceil(exact * places * (1 + 1e-9)) / places  # as printed, they still do

    picked = [candidates[index] for index in chosen]
    reached = share * (factors[:, None] * ratios[chosen]).mean(axis=0)
    conditions = [
        _count_condition(picked, len(candidates), rules),
        *_earthquake_conditions(picked, events[chosen], rules),
        *_duration_conditions(picked, duration, rules),
        *_zero_period_conditions(float(np.mean(factors * peaks[chosen])), zero, rules),
        _spectrum_condition(picked, checked, reached, rules),
    ]
    meets_rules = all(condition.satisfied for condition in conditions)
    conditions += _artificial_conditions(picked, rules)
    if factors.max() > _LARGE_FACTOR:
        notes.append(_large_factor_note(float(factors.max())))

    shown = np.unique([0.0, *_lattice(0.03, low, 5), *checked, *_lattice(high, 1.3 * high, 5)])
    spectra = factors[:, None] * _spectra(picked, shown, rules)
    summary = RecordSet(
        records=tuple(map(_described, picked, factors.tolist(), spectra)),
        measure=_measure(picked, rules),
        share=share,
        period_range_s=(low, high),
        periods_s=tuple(shown.tolist()),
        mean_g=tuple(spectra.mean(axis=0).tolist()),
        target_g=tuple((share * _design(spectrum, shown)).tolist()),
        takes_mean=rules.takes_mean(len(picked)),
        conditions=tuple(conditions),
        notes=tuple(notes),
    )
    return Selection(tuple(map(Record.scaled, picked, factors.tolist())), summary, meets_rules)


def checked_periods(periods: Sequence[float]) -> list[float]:
    """The dominant periods, in s, as plain numbers. Raises `InputError` if there is none, or one is out of range."""
    if not len(periods) or not all(0 < period <= 30 for period in periods):
        raise refusal("periods", Message("expected the dominant period of each direction, above 0 and up to 30 s"))
    return [float(period) for period in periods]


def _candidates(records: Sequence[Record], dimensions: int) -> tuple[list[Record], list[Message]]:
    if dimensions not in (1, 2, 3):
        raise refusal("dimensions", Message("expected 1, 2 or 3, got {given}", given=dimensions))
    if still := [one.name for record in records for one in record.components if not one.acceleration.any()]:
        raise refusal("records", Message("every value of {name} is zero", name=still[0]))
    if not records:
        raise refusal("records", Message("expected at least one ground motion"))
    if dimensions < 3:
        return [Record(one.name, (one,)) for record in records for one in record.components], []
    alone = [record.name for record in records if len(record.components) == 1]
    if len(alone) == len(records):
        message = Message(
            "a building in three dimensions needs pairs of horizontal components; "
            "name the files of a pair alike, ending in _E and _N, _X and _Y, or _H1 and _H2"
        )
        raise refusal("records", message)
    notes = [Message("Left out, having no partner at right angles: {names}.", names=alone)] if alone else []
    return [record for record in records if len(record.components) == 2], notes


def _eligible(
    candidates: list[Record], rules: RecordRules, duration: float, count: int | None, notes: list[Message]
) -> tuple[list[Record], int]:
    """The records that last long enough, made up with the next longest if too few; and how many to choose."""
    lasting = sum(record.strong_duration >= duration for record in candidates)
    count = count or (rules.count_for_mean if lasting >= rules.count_for_mean else rules.least_count)
    kept = sorted(candidates, key=lambda record: -record.strong_duration)[: max(lasting, count)]
    if short := len(candidates) - len(kept):
        note = Message(
            "Left out, with under {duration:.1f} s of strong motion: {count} of {total} records.",
            duration=duration,
            count=short,
            total=len(candidates),
        )
        notes.append(note)
    return [record for record in candidates if record in kept], min(count, len(kept))


def _lattice(low: float, high: float, every: int) -> list[float]:
    """Periods between the two, from one fixed series."""
    first, last = (math.log(period) / (_SPACING * every) for period in (low, high))
    return [math.exp(_SPACING * (every * index)) for index in range(math.floor(first) + 1, math.ceil(last))]


def _design(spectrum: Spectrum, periods: Array) -> Array:
    return np.array([spectrum.acceleration(period) for period in periods.tolist()])


def _spectra(records: Sequence[Record], periods: Array, rules: RecordRules) -> Array:
    def of(motion: Motion) -> list[float]:
        known = _ordinates.setdefault(motion, {})
        if new := [period for period in wanted if period not in known]:
            known.update(zip(new, response_spectrum(motion, new).tolist(), strict=True))
        return [known[period] for period in wanted]

    wanted = periods.tolist()
    return np.array([rules.record_spectrum(np.array([of(one) for one in record.components])) for record in records])


def _earthquakes(records: Sequence[Record]) -> Indices:
    """A number for each record's earthquake.

    Archives name one earthquake differently, so a day that two of them share is taken as one earthquake.
    So are all the records that name none.
    """
    firsts = [record.components[0] for record in records]
    archives = defaultdict(set)
    for motion in firsts:
        archives[motion.date].add(motion.archive)
    names = [one.date if one.date and len(archives[one.date]) > 1 else one.earthquake.casefold() for one in firsts]
    return np.unique(names, return_inverse=True)[1]


def _choose(fitted: Array, fits: Array, events: Indices, count: int, limit: int) -> Indices:
    """The set that is amplified least and overshoots the target least, by exchanging one record at a time."""
    while np.minimum(np.bincount(events), limit).sum() < count:
        limit += 1
    logs = np.log(fits)
    chosen: list[int] = []
    for index in np.argsort(np.maximum(logs, 0) + np.log(fitted[:, :-1]).std(axis=1), kind="stable").tolist():
        if len(chosen) < count and np.sum(events[chosen] == events[index]) < limit:
            chosen.append(index)

    def costs(kept: list[int], added: Indices) -> Array:
        means = (fitted[kept].sum(axis=0) + fitted[added]) / count
        lift = -np.log(means.min(axis=1))
        amplified = np.maximum(logs[kept] + lift[:, None], 0).sum(axis=1) + np.maximum(logs[added] + lift, 0)
        total: Array = amplified / count + np.log(means[:, :-1]).mean(axis=1) + lift
        return total

    best = math.inf
    improved = True
    while improved:
        improved = False
        for place in range(count):
            kept = chosen[:place] + chosen[place + 1 :]
            free = np.bincount(events[kept], minlength=events.max() + 1)[events] < limit
            free[kept] = False
            options = np.flatnonzero(free)
            found = costs(kept, options)
            if found.min() < best - 1e-9:
                best = float(found.min())
                chosen[place] = int(options[found.argmin()])
                improved = True
    return np.sort(chosen)


def _described(record: Record, factor: float, spectrum: Array) -> ScaledRecord:
    return ScaledRecord(
        record.name,
        record.earthquake,
        tuple(one.name for one in record.components),
        record.artificial,
        factor,
        factor * max(one.pga for one in record.components),
        record.strong_duration,
        tuple(float(f"{value:.4g}") for value in spectrum),
    )


def _so_many(records: Sequence[Record], count: int) -> Message:
    """A count of pairs or of single records, whichever these are."""
    if len(records[0].components) == 2:
        return counted("{count} pair", "{count} pairs", count)
    return counted("{count} record", "{count} records", count)


def _measure(records: Sequence[Record], rules: RecordRules) -> str:
    if len(records[0].components) == 1:
        return "spectrum"
    return "SRSS spectrum" if rules.srss_share else "spectrum of the components"


def _large_factor_note(factor: float) -> Message:
    return Message(
        "The largest scale factor is {factor:.3g}. The code sets no limit, but records scaled by more "
        "than {limit:g} are unlike real motions of that strength: add stronger ones, and check the units.",
        factor=factor,
        limit=_LARGE_FACTOR,
    )


def _count_condition(records: Sequence[Record], offered: int, rules: RecordRules) -> Condition:
    enough = len(records) >= rules.least_count
    found = Message(
        "The set has {records}, of {offered} that could be used (at least {least})",
        records=_so_many(records, len(records)),
        offered=offered,
        least=rules.least_count,
    )
    if not enough:
        message = Message("{found}; add {count} more.", found=found, count=rules.least_count - len(records))
    elif not rules.takes_mean(len(records)):
        message = Message(
            "{found}; with fewer than {count}, the greatest result is taken ({clause:clause}).",
            found=found,
            count=rules.count_for_mean,
            clause=rules.clauses["peaks"],
        )
    else:
        message = Message("{found}.", found=found)
    return Condition(rules.clauses["count"], enough, message)


def _earthquake_conditions(records: Sequence[Record], events: Indices, rules: RecordRules) -> list[Condition]:
    if (limit := rules.most_per_earthquake) is None:
        return []
    named = Counter(int(event) for event, record in zip(events, records, strict=True) if record.earthquake)
    event, most = named.most_common(1)[0] if named else (0, 0)
    unnamed = len(records) - named.total()
    if most > limit:
        message = Message(
            "{records} come from one earthquake, {name} (limit {limit}); add other earthquakes.",
            records=_so_many(records, most),
            name=records[events.tolist().index(event)].earthquake,
            limit=limit,
        )
    elif most + unnamed > limit:
        message = Message(
            "The files of {records} name no earthquake, so the limit of {limit} from each cannot be checked; "
            "put a line '# earthquake: NAME' at the top of each.",
            records=_so_many(records, unnamed),
            limit=limit,
        )
    else:
        message = Message(
            "No earthquake gives more than {records} (limit {limit}).",
            records=_so_many(records, most + unnamed),
            limit=limit,
        )
    return [Condition(rules.clauses["earthquakes"], most + unnamed <= limit, message)]


def _duration_conditions(records: Sequence[Record], duration: float, rules: RecordRules) -> list[Condition]:
    if not duration:
        return []
    shortest = min(records, key=lambda record: record.strong_duration)
    lasts = shortest.strong_duration >= duration
    found = Message(
        "The shortest strong motion, in {name}, lasts {duration:.1f} s (at least {least:.1f} s)",
        name=shortest.name,
        duration=shortest.strong_duration,
        least=duration,
    )
    message = Message("{found}.", found=found) if lasts else Message("{found}; add longer records.", found=found)
    return [Condition(rules.clauses["duration"], lasts, message)]


def _zero_period_conditions(mean: float, least: float, rules: RecordRules) -> list[Condition]:
    if not least:
        return []
    message = Message(
        "The mean peak ground acceleration is {mean:.3f} g (at least {least:.3f} g).", mean=mean, least=least
    )
    return [Condition(rules.clauses["zero period"], mean >= least, message)]


def _spectrum_condition(records: Sequence[Record], periods: Array, ratios: Array, rules: RecordRules) -> Condition:
    components = len(records[0].components)
    share = rules.share(components)
    message = Message(
        "From {first:.2f} to {last:.2f} s the mean {measure:word} is {low:.2f} to {high:.2f} times the design "
        "spectrum (at least {least:.2f}), and lowest at {period:.2f} s.",
        first=periods[0],
        last=periods[-1],
        measure=_measure(records, rules),
        low=ratios.min(),
        high=ratios.max(),
        least=share,
        period=periods[ratios.argmin()],
    )
    return Condition(rules.clauses["pair" if components == 2 else "single"], bool(ratios.min() >= share), message)


def _artificial_conditions(records: Sequence[Record], rules: RecordRules) -> list[Condition]:
    if not (count := sum(record.artificial for record in records)):
        return []
    made = _so_many(records, count)
    if rules.accepts_artificial:
        message = Message("The set has {records} of artificial motion, made to fit the spectrum.", records=made)
    else:
        message = Message(
            "The set has {records} of artificial motion, made to fit the spectrum; "
            "the code asks for recorded motions, or for simulations of the site's own source, path and soil.",
            records=made,
        )
    return [Condition(rules.clauses["artificial"], rules.accepts_artificial, message)]
