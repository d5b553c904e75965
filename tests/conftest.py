import pytest

from model_builders.opensees.workers import Workers


@pytest.fixture(scope="session")
def workers():
    """One worker process for the whole run, which saves starting one for each analysis."""
    shared = Workers(1)
    yield shared
    shared.close()
