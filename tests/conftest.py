import pytest
from hypothesis import settings

import ifcxml
from tests.support.shared import SAMPLES

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture
def steel():
    return ifcxml.read(SAMPLES / "steel_connection.ifcxml")
