"""Forked workers, and the files that the package must not lose."""

import os
import re
import subprocess
import sys

import h5py
import nailsim as ns
import pytest

pytestmark = pytest.mark.filterwarnings("ignore::nailsim.ResultWarning")
forks = pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")

WORK = """
import gc, multiprocessing, os, sys, warnings
import nailsim as ns

warnings.simplefilter("ignore")
SCENARIO = {
    "units": "N-mm",
    "joint": {"opensees": "SAWS 1 700 130 12 550 0.06 -0.08 1.4 0.05 0.8 1.1"},
    "loading": {"kind": "cyclic", "amplitudes": [4, 15], "cycles": 1, "steps": 8},
}

def work(_=None):
    history = ns.run(SCENARIO).history()
    test = history["slip"], history["load"], "N-mm"
    return ns.fit(*test, law="curee").text, float(ns.reduce(*test).runs["total_work"][0])
"""


def run_script(text, tmp_path):
    """In an interpreter of its own, which has none of the other tests' threads. Its temporary files must all go."""
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    done = subprocess.run([sys.executable, "-c", WORK + text], env=environment, capture_output=True, timeout=300)
    assert done.returncode == 0, done.stderr.decode()
    assert not list(tmp_path.glob("nailsim-*"))


@forks
def test_a_forked_worker_repeats_its_parents_work(tmp_path):
    script = """
expected = work()
with multiprocessing.get_context("fork").Pool(1) as pool:
    assert pool.map_async(work, [0]).get(timeout=200) == [expected]
"""
    run_script(script, tmp_path)


@forks
def test_a_child_leaves_its_parents_temporary_results(tmp_path):
    script = """
dropped, kept_to_the_end = ns.run(SCENARIO), ns.run(SCENARIO)
if os.fork() == 0:
    del dropped
    gc.collect()
    sys.exit(0)
assert os.wait()[1] == 0
assert dropped.runs["peak_slip"] == 15 and kept_to_the_end.runs["peak_slip"] == 15
"""
    run_script(script, tmp_path)


def test_run_and_save_replace_only_a_result_of_their_own_kind(tmp_path):
    scenario = ns.example("monotonic")
    simulation = ns.run(scenario)
    reduction = ns.reduce(simulation.history()["slip"], simulation.history()["load"], "lbf-in")
    reduction.save(tmp_path / "reduction.h5")
    reduction.save(tmp_path / "reduction.h5")
    (tmp_path / "text.h5").write_text("slip,load\n0,0\n")
    with h5py.File(tmp_path / "logger.h5", "w") as file:
        file["load"] = [1.0, 2.0]
    for path in [tmp_path / name for name in ["reduction.h5", "text.h5", "logger.h5"]]:
        before = path.read_bytes()
        with pytest.raises(ns.InputError, match="would replace"):
            ns.run(scenario, out=path)
        with pytest.raises(ns.InputError, match="would replace"):
            simulation.save(path)
        assert path.read_bytes() == before


def test_a_run_that_does_not_converge_names_the_file_of_its_steps():
    overrides = {
        "joint": {"law": "bilinear", "K": 500, "yield_load": 700},
        "loading": {"kind": "history", "slips": [1, 1e30], "steps": 3},
    }
    with pytest.raises(ns.RunError, match="no run converged") as raised:
        ns.run(ns.example("wall"), overrides=overrides)
    kept = ns.open(re.search(r"are in (.*)", str(raised.value))[1])
    assert kept.runs["status"] == 3 and kept.history()["slip"][3] == pytest.approx(1)
