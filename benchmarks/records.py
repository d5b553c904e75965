"""Response spectra against PEER's own, and the time of each step from a folder to the modal demand.

python -m benchmarks.records [FOLDER]   The folder is a PEER NGA-West2 download, with its _SearchResults.csv.
"""

import csv
import sys
import time
from pathlib import Path

import numpy as np

from assessment.records.artificial import artificial_records
from assessment.records.folder import read_records
from assessment.records.oscillator import Oscillator, peak_displacements
from assessment.records.reading import read_record
from assessment.records.selection import select_records
from assessment.records.spectra import response_spectrum
from regulation.editions import get_edition
from regulation.terms import MappedSite, Site

FOLDER = Path(__file__).parents[2] / "shared" / "data" / "records" / "peer_nga_west2"


def differences_from_peer(folder):
    """The relative difference at each of PEER's periods from 0.05 to 5 s, for every horizontal component."""
    text = (folder / "_SearchResults.csv").read_text(encoding="utf-8")
    rows = [[cell.strip() for cell in row] for row in csv.reader(text.splitlines())]
    start = next(index for index, row in enumerate(rows) if len(row) > 1 and "Horizontal-1 pSa" in row[1])
    table = [row for row in rows[start + 1 :] if row and row[0] and 0.05 <= float(row[0]) <= 5]
    periods, found = [float(row[0]) for row in table], []
    for row in rows[:start]:
        for number, name in enumerate([cell for cell in row if cell.endswith(".AT2")][:2], 1):
            if (folder / name).is_file():
                column = rows[start].index(f"RSN-{row[2]} Horizontal-{number} pSa (g)")
                theirs = np.array([float(line[column]) for line in table])
                found.append(np.abs(response_spectrum(read_record(folder / name)[0], periods) / theirs - 1))
    return np.array(found)


def timed(label, function, *arguments, **options):
    start = time.perf_counter()
    result = function(*arguments, **options)
    print(f"| {label} | {time.perf_counter() - start:.2f} s |")
    return result


def main(folder):
    edition = get_edition("tbdy2018")
    rules, periods = edition.record_rules, [0.8, 0.65]
    spectrum = edition.spectra.spectrum(Site(MappedSite("ZC", {"DD-2": (0.877, 0.243)})), "DD-2")
    print("| Measure | Result |\n|---|---|")
    errors = 100 * differences_from_peer(folder)
    print(f"| {len(errors)} spectra against PEER's | median {np.median(errors):.4f} %, worst {errors.max():.4f} % |")
    records = timed("Read the folder", read_records, folder).records
    seconds = []
    for motion in (motion for record in records for motion in record.components):
        start = time.perf_counter()
        response_spectrum(motion, np.geomspace(0.05, 5, 100))
        seconds.append(time.perf_counter() - start)
    print(
        f"| A spectrum of 100 periods | median {1e3 * np.median(seconds):.0f} ms, worst {1e3 * max(seconds):.0f} ms |"
    )
    timed(f"Select from {len(records)} pairs, with their spectra", select_records, records, spectrum, rules, periods)
    chosen = timed("Select again, the spectra known", select_records, records, spectrum, rules, periods)
    timed("Generate 11 artificial pairs", artificial_records, spectrum, rules, periods)
    cases = [(Oscillator(period, strength, -0.02), chosen.motions) for period in periods for strength in (1, 1.5, 2, 3)]
    timed(f"8 oscillators through {len(chosen.motions)} motions each", peak_displacements, cases)


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else FOLDER)
