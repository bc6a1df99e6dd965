"""NEVER EDIT THIS FILE. It is a user's script for the release c185a1f, and uses every public name of that release.

If it stops passing, mend nailsim.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path

import nailsim
import numpy as np

# Yields at a slip of 1.4 mm.
BILINEAR = {"law": "bilinear", "K": 500, "yield_load": 700}
PUSH = {"units": "N-mm", "joint": BILINEAR, "loading": {"kind": "monotonic", "slip": 3, "steps": 30}}


def is_refused(call: Callable[[], object]) -> bool:
    try:
        call()
    except nailsim.InputError:
        return True
    return False


def runs(folder: Path) -> None:
    result = nailsim.run(
        PUSH,
        overrides={"joint.yield_load": 600},
        out=folder / "push.h5",
        threads=1,
        client=None,
        resume=False,
        progress=False,
    )
    assert isinstance(result, nailsim.Result)
    assert result.runs["peak_load"][0] == 600
    assert {"runs", "history/0"} <= set(result.tables) and isinstance(result.warnings, list)
    history = result.history(run=0)
    assert np.allclose(history["load"], np.minimum(500 * history["slip"], 600))
    assert np.array_equal(result.table("history/0")["load"], result.history()["load"])
    assert result.units("runs")["peak_load"] == "N"
    assert result.labels("runs")["status"][result.runs["status"][0]] == "ok"
    assert "<html" in result.report() and "<iframe" in result._repr_html_() and repr(result)
    assert Path(os.fspath(result)).samefile(folder / "push.h5")

    result.save(folder / "copy.h5")
    for same in [
        nailsim.open(folder / "copy.h5"),
        nailsim.Result(folder / "copy.h5"),
        nailsim.run(folder / "copy.h5"),
        pickle.loads(pickle.dumps(result)),
    ]:
        assert same.runs["peak_load"][0] == 600
    assert len(nailsim.run(nailsim.example("thesis-test")).cycles["nonlinear_damping"]) == 15


def joints(folder: Path) -> None:
    joint = nailsim.Joint(joint=BILINEAR, units="N-mm")
    assert np.allclose(joint.loads([1, 3, 2]), [500, 700, 200])
    assert np.allclose(joint.loads(slips=np.array([1.0])), [500])
    assert joint["K"] == 500 and dict(joint)["units"] == "N-mm" and len(joint) == len(list(joint))
    assert pickle.loads(pickle.dumps(joint)) == joint
    assert np.isclose(nailsim.run(PUSH | {"units": "kN-mm", "joint": joint}).runs["peak_load"][0], 0.7)
    assert np.allclose(nailsim.Joint({"law": "viscous", "C": 3}, "N-mm").loads([1, 3], dt=0.5), [6, 12])

    (folder / "joint.toml").write_text("units = 'kN-m'\njoint = { law = 'linear', K = 500, collapse_slip = 0.01 }")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        loads = nailsim.Joint(folder / "joint.toml", "N-mm").loads([2, 11])
    assert np.isclose(loads[0], 1000) and np.isnan(loads[1])
    assert caught[0].category is nailsim.ResultWarning


def tests(folder: Path) -> None:
    angles = np.linspace(0, 8 * np.pi, 161)
    slips = 10 * angles / angles[-1] * np.sin(angles)
    loads = nailsim.Joint({"opensees": "SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1"}, "N-mm").loads(slips)
    work = np.sum(np.diff(slips) * (loads[1:] + loads[:-1]) / 2)
    reduction = nailsim.reduce(slips=slips, loads=loads, units="N-mm")
    assert np.isclose(reduction.runs["total_work"][0], work, rtol=0.01)
    assert len(reduction.cycles["linear_damping"]) >= 3

    fit = nailsim.fit(slips=list(slips), loads=list(loads), units="N-mm", law="curee")
    assert isinstance(fit, nailsim.Fit) and fit.rms_error < 0.05 and abs(fit.energy_error) < 0.05
    assert "comparison/errors" in fit.result.tables
    (folder / "fitted.toml").write_text(fit.text)
    assert np.allclose(nailsim.Joint(folder / "fitted.toml", "N-mm").loads(slips), fit.joint.loads(slips))
    assert nailsim.Fit(fit.joint, fit.rms_error, fit.energy_error, fit.text, fit.result).text == fit.text


def records(folder: Path) -> None:
    motion = np.round(0.3 * np.sin(np.arange(100) / 8), 6)
    np.savetxt(folder / "motion.txt", motion)
    record = nailsim.read_record(folder / "motion.txt", channel=1, units="g", dt=0.01)
    assert isinstance(record, nailsim.Record) and record.dt == 0.01 and np.array_equal(record.acceleration, motion)
    loading = {"kind": "earthquake", "records": [record, nailsim.Record(0.01, motion)]}
    read, made = nailsim.run(nailsim.example("earthquake") | {"loading": loading}).runs["peak_slip"]
    assert read == made > 0


def errors() -> None:
    assert issubclass(nailsim.InputError, ValueError)
    assert issubclass(nailsim.RunError, RuntimeError)
    assert issubclass(nailsim.ResultWarning, UserWarning)
    assert is_refused(lambda: nailsim.example("no such example"))
    assert is_refused(lambda: nailsim.run(PUSH, overrides={"joint.K": -1}))
    assert is_refused(lambda: nailsim.reduce([0, 1, 2], [0, 1], "N-mm"))


def command() -> None:
    printed = subprocess.check_output([sys.executable, "-m", "nailsim", "--version"], text=True)
    assert nailsim.__version__ in printed


if __name__ == "__main__":
    warnings.simplefilter("ignore", nailsim.ResultWarning)
    with tempfile.TemporaryDirectory() as name:
        runs(Path(name))
        joints(Path(name))
        tests(Path(name))
        records(Path(name))
    errors()
    command()
