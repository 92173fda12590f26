from types import SimpleNamespace

import pytest

from ifcxml.cli.app import run
from tests.support.shared import SAMPLES


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs the command line in this process, in the folder of samples."""
    monkeypatch.chdir(SAMPLES)

    def call(*arguments):
        code = run([str(each) for each in arguments])
        out, err = capsys.readouterr()
        assert "bug in ifcxml" not in err
        return SimpleNamespace(code=code, out=out, err=err)

    return call
