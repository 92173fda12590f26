import pytest

from ifcxml.migration import fitting


@pytest.fixture(autouse=True)
def bugs_raise(monkeypatch):
    """Users get `not-run` for a bug in a conversion. A test gets the exception."""

    def raise_it(run, record, error):
        raise error

    monkeypatch.setattr(fitting, "_report_not_run", raise_it)
