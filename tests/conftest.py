import os

import pytest
from hypothesis import HealthCheck, settings

import postlie as pl

# The matrices here are tiny, and BLAS threads only fight the other test processes.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "local", deadline=None, max_examples=40, suppress_health_check=[HealthCheck.too_slow]
)
settings.register_profile("ci", settings.get_profile("local"), derandomize=True, database=None)
settings.load_profile("ci" if os.environ.get("CI") else "local")


@pytest.fixture(autouse=True)
def set_limits(monkeypatch):
    """Like `pl.set_limits`, for one test. Every test starts from the defaults."""
    monkeypatch.setattr("postlie.limits._chosen", {})
    return pl.set_limits
