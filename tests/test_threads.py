"""Work on separate files and models in threads must give what it gives alone."""

import gc
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

from ifcxml.support.caching import cached_property
from ifcxml.support.collector import collector_paused
from tests.support.shared import ROOT

# In a fresh process, so that the threads meet in every cache while it is still empty.
FIRST_USE = """
import io, pathlib, sys, threading
from concurrent.futures import ThreadPoolExecutor
import ifcxml

def work(file):
    if barrier:
        barrier.wait()
    report, xml, step = ifcxml.validate(file), io.BytesIO(), io.BytesIO()
    model = ifcxml.read(file)
    model.write(xml), model.write(step, format="step")
    return report, xml.getvalue(), step.getvalue()

names = ["steel_connection", "invalid/rule", "steel_connection", "invalid/schema"]
files = [f"samples/{name}.ifcxml" for name in names]
sys.setswitchinterval(1e-5)
barrier = threading.Barrier(4)
together = list(ThreadPoolExecutor(4).map(work, files))
barrier = None
assert together == list(map(work, files))
assert together[0][1] == pathlib.Path(files[0]).read_bytes()
print([each[0].valid for each in together])
"""


def test_first_use_in_several_threads():
    done = subprocess.run(
        [sys.executable, "-c", FIRST_USE], cwd=ROOT, capture_output=True, text=True
    )
    assert done.stdout == "[True, False, True, False]\n", done.stderr


def test_threads_that_compute_a_property_at_once_get_one_object():
    both_inside = threading.Barrier(2, timeout=30)

    class Shared:
        @cached_property
        def value(self):
            both_inside.wait()
            return object()

    shared = Shared()
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda _: shared.value, range(2))
    assert first is second is shared.value


def test_a_pause_that_starts_as_another_ends_leaves_the_collector_on(monkeypatch):
    first, is_enabled = collector_paused(), gc.isenabled
    first.__enter__()

    def ends_the_first_after_looking():
        seen = is_enabled()
        first.__exit__(None, None, None)
        return seen

    monkeypatch.setattr(gc, "isenabled", ends_the_first_after_looking)
    with collector_paused():
        pass
    assert is_enabled()


def test_a_collector_that_the_user_turned_off_stays_off():
    gc.disable()
    try:
        with collector_paused():
            pass
        assert not gc.isenabled()
    finally:
        gc.enable()
