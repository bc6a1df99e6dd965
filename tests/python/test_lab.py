"""Replicates and cures in memory, beside the command's, and messages in Python's terms."""

import json
import re
import tomllib
from collections.abc import Callable
from pathlib import Path
from typing import Any

import nailsim as ns
import numpy as np
import pytest
from numpy.typing import NDArray

pytestmark = pytest.mark.filterwarnings("ignore::nailsim.ResultWarning")
Array = NDArray[np.float64]
Command = Callable[..., str]
ANGLES = np.linspace(0, 8 * np.pi, 241)
SLIPS = 10 * ANGLES / ANGLES[-1] * np.sin(ANGLES)
LOADS = ns.Joint({"opensees": "SAWS 1 751 141 12.5 561 0.061 -0.078 1.4 0.05 0.8 1.1"}, "N-mm").loads(SLIPS)


def saved(path: Path, slips: Array, loads: Array) -> Path:
    np.savetxt(path, np.c_[slips, loads], fmt="%.17g", delimiter=",", header="slip (mm),load (N)", comments="")
    return path


def assert_same_tables(ours: ns.Result, theirs: ns.Result) -> None:
    assert ours.tables == theirs.tables
    for name in ours.tables:
        np.testing.assert_equal(ours.table(name), theirs.table(name), err_msg=name)


def assert_in_pythons_terms(message: str) -> None:
    assert not re.search(r"--[a-z]|`nailsim ", message), message


def test_replicates_give_the_bits_of_several_files(nailsim: Command, tmp_path: Path) -> None:
    slips = [SLIPS[::2], SLIPS[:-20:2]]
    loads = [LOADS[::2], 1.2 * LOADS[:-20:2]]
    files = [saved(tmp_path / f"{index}.csv", slips[index], loads[index]) for index in range(2)]
    nailsim("reduce", *files, "--out", "reduced.h5")
    reduction = ns.reduce(slips, loads, "N-mm")
    assert_same_tables(reduction, ns.open(tmp_path / "reduced.h5"))
    assert "summary/runs" in reduction.tables

    theirs = json.loads(nailsim("fit", *files, "--law", "curee", "--out", "joint.toml", "--json"))
    ours = ns.fit(tuple(slips), [list(test) for test in loads], "N-mm", law="curee")
    for name in ["rms_error", "energy_error", "damping_error", "peak_error"]:
        assert getattr(ours, name) == theirs[name]
    assert tomllib.loads(ours.text) == tomllib.loads((tmp_path / "joint.toml").read_text())
    assert "scatter" in ours.joint


@pytest.mark.parametrize(
    ("slips", "loads", "words"),
    [
        ([SLIPS, SLIPS], [LOADS], "slips of 2 tests but loads of 1"),
        ([SLIPS, SLIPS], LOADS, "slips of 2 tests but loads of 1"),
        ([SLIPS, SLIPS[:5]], [LOADS, LOADS[:4]], "5 slips but 4 loads in test 1"),
        ([SLIPS, [0, 1, 2]], [LOADS, [0, np.nan, 2]], r"loads\[1\]\[1\] is nan"),
        ([SLIPS, [1, 1, 1]], [LOADS, [0, 1, 2]], "--> test 1"),
        (np.array([SLIPS, SLIPS]), np.array([LOADS, LOADS]), "shape"),
    ],
)
def test_a_faulty_replicate_is_named_by_its_index(slips: Any, loads: Any, words: str) -> None:
    with pytest.raises(ns.InputError, match=words):
        ns.reduce(slips, loads, "N-mm")


def spoilt() -> tuple[Array, Array]:
    """With a jump of the gauge, a logger's mark, and a load that lags."""
    slips = SLIPS.copy()
    slips[130:] += 5
    loads = np.roll(LOADS, 2)
    loads[:2] = 0
    loads[100] = -9999
    return slips, loads


@pytest.mark.parametrize(
    ("cure", "flags"),
    [
        ({"drop_spikes": True}, ["--drop-spikes"]),
        ({"close_jumps": True}, ["--close-jumps"]),
        ({"smooth_slip": np.int64(5)}, ["--smooth-slip", "5"]),
        ({"shift_load": -2}, ["--shift-load", "-2"]),
        ({"drop_spikes": True, "shift_load": "auto"}, ["--drop-spikes", "--shift-load", "auto"]),
    ],
)
def test_a_cure_is_that_of_its_flag(cure: dict[str, Any], flags: list[str], nailsim: Command, tmp_path: Path) -> None:
    nailsim("reduce", saved(tmp_path / "test.csv", *spoilt()), "--out", "cured.h5", *flags)
    cured = ns.reduce(*spoilt(), "N-mm", **cure)
    assert_same_tables(cured, ns.open(tmp_path / "cured.h5"))
    assert cured.runs["total_work"] != ns.reduce(*spoilt(), "N-mm").runs["total_work"]


def test_a_fit_takes_the_cures() -> None:
    loads = LOADS.copy()
    loads[100] = -9999
    assert ns.fit(SLIPS, loads, "N-mm", law="curee", drop_spikes=True).rms_error < 0.05


@pytest.mark.parametrize(
    "cure",
    [{"smooth_slip": 1}, {"smooth_slip": 2.5}, {"smooth_slip": True}, {"shift_load": "x"}, {"shift_load": 2**40}],
)
def test_a_cure_with_a_bad_value_is_refused(cure: dict[str, Any]) -> None:
    with pytest.raises(ns.InputError, match=next(iter(cure))):
        ns.reduce(SLIPS, LOADS, "N-mm", **cure)


def test_the_messages_about_a_record_name_no_flag(tmp_path: Path) -> None:
    path = tmp_path / "two.csv"
    path.write_text("NS,EW\n0,0\n0.1,0.4\n-0.2,-0.5\n0.3,0.6\n")
    for options in [{}, {"dt": 0.01}, {"sheet": 1}]:
        with pytest.raises(ns.InputError) as raised:
            ns.read_record(path, **options)
        assert_in_pythons_terms(str(raised.value))
    loading = {"kind": "earthquake", "records": [{"file": path, "dt": 0.01, "units": "g"}]}
    warnings = ns.run(ns.example("earthquake") | {"loading": loading}).warnings
    assert any(warning.endswith("choose another with channel.") for warning in warnings)


def test_findings_name_indices_and_keywords() -> None:
    slips, loads = spoilt()
    lagging = np.r_[np.zeros(4), LOADS[:-4]]
    wandering = SLIPS + 0.4 * np.sin(9 * ANGLES)
    gapped = np.r_[:175, 190:241]
    tests = [(slips, loads), (SLIPS, lagging), (SLIPS + 5, -LOADS), (wandering, LOADS), (SLIPS[gapped], LOADS[gapped])]
    text = "\n".join(warning for test in tests for warning in ns.reduce(*test, "N-mm").warnings)
    assert_in_pythons_terms(text)
    assert not re.search(r"\b(row|line)s?\b", text), text
    for words in ["at index 100,", "drop_spikes=True", "close_jumps=True", "shift_load=-4 ", "at index 0;"]:
        assert words in text


def test_errors_name_no_flag_and_no_command() -> None:
    push = ns.example("monotonic")
    calls: list[Callable[[], object]] = [
        lambda: ns.run(push, overrides={"joint.head": "loose"}),
        lambda: ns.run(push, overrides={"joint.nothing": None}),
        lambda: ns.run({"units": "N-mm"}),
        lambda: ns.run(ns.reduce(SLIPS, LOADS, "N-mm")),
        lambda: ns.reduce([0, 1, 2], [0, 1, 2], "N-mm", shift_load="auto"),
        lambda: ns.fit([0, 1, 2, 3], [0, -1, -2, -3], "N-mm"),
    ]
    for call in calls:
        with pytest.raises(ns.InputError) as raised:
            call()
        assert_in_pythons_terms(str(raised.value))
