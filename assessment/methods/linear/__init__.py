"""The linear methods."""

from assessment.methods.linear import loading
from assessment.methods.linear.analysis import LinearAnalysis
from assessment.methods.method import Method

LOADINGS: dict[str, loading.Loading] = {"equivalent-load": loading.equivalent_load, "modal": loading.modal}


def _method(name: str) -> Method:
    return lambda job: LinearAnalysis(job, LOADINGS[name]).outcome(name)


METHODS: dict[str, Method] = {name: _method(name) for name in LOADINGS}
