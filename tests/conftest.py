from types import SimpleNamespace

import pytest
from hypothesis import settings

import ifcxml
from ifcxml.cli.app import run
from ifcxml.migration import fitting
from ifcxml.validation.normative import engine as normative_engine
from tests.support.shared import SAMPLES

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def normative_bugs_raise():
    """A normative check that fails without an excuse raises, where users would get `not-run`."""
    report = normative_engine.not_run

    def raise_bug(failure):
        if not isinstance(failure.error, normative_engine.CannotCheckError):
            raise failure.error
        return report(failure)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(normative_engine, "not_run", raise_bug)
        yield report


@pytest.fixture(autouse=True, scope="session")
def conversion_bugs_raise():
    """A conversion that fails on sound values raises, where users would get `not-run`."""
    report = fitting._report_not_run

    def raise_bug(run, record, error):
        raise error

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(fitting, "_report_not_run", raise_bug)
        yield report


@pytest.fixture
def steel():
    return ifcxml.read(SAMPLES / "steel_connection.ifcxml")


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
