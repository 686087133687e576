from pathlib import Path

import pytest
from hypothesis import settings

import clutchwork

DESIGNS = Path(__file__).parents[1] / "designs"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def empty_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CLUTCHWORK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def starter():
    return clutchwork.load_design(DESIGNS / "starter.toml")


@pytest.fixture(scope="session")
def limiter():
    return clutchwork.load_design(DESIGNS / "limiter.toml")
