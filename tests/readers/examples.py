"""The examples that are buildings."""

from model_builders.examples import EXAMPLES as FILES
from tests.buildings import EXAMPLES

BUILDINGS = [EXAMPLES / files[0] for files in FILES.values() if b"\nsections:" in (EXAMPLES / files[0]).read_bytes()]
