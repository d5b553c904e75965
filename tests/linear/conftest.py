import pytest

from assessment import assess
from assessment.methods.linear import LOADINGS, LinearAnalysis
from assessment.methods.method import Job
from assessment.methods.regularity import measure_regularity
from assessment.methods.structure import no_progress, prepare
from model_builders.structures import frame_of, targets_of


@pytest.fixture(scope="session")
def run(workers):
    return lambda building, code="tbdy2018", method="equivalent-load": assess(
        building, code=code, method=method, jobs=workers
    )


@pytest.fixture(scope="session")
def set_up(workers):
    def analysis(building, code="tbdy2018", method="modal"):
        frame = frame_of(building, code)
        structure = prepare(frame, "hinge", workers)
        job = Job(structure, targets_of(frame), measure_regularity(structure), workers, no_progress)
        return LinearAnalysis(job, LOADINGS[method])

    return analysis


@pytest.fixture(scope="session")
def row():
    def one(result, member, end, direction="+X", storey=None):
        table = result.members.query("member == @member and end == @end and direction == @direction")
        table = table[(table.kind != "joint") & (table.storey == (storey or table.storey.iloc[0]))]
        return table.iloc[0]

    return one
