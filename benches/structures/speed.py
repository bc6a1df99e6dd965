"""`speed.py NAILSIM` times the wall under the CUREE protocol, beside its twin and with more nails."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np
import openseespy.opensees as ops
from numpy.typing import NDArray
from twins import analyse, oriented, scenario

BILINEAR = "joint={ law = 'bilinear', K = 561, yield_load = 750, hardening = 0.05 }"
JOINTS = {
    "bilinear": [BILINEAR],
    "CUREE": [],
    "preset": ["joint={ preset = 'douglas-fir-6d' }"],
}


def nailsim(overrides: list[str]) -> tuple[float, int, NDArray[np.float64], NDArray[np.float64]]:
    """The best of three whole processes, the number of nails, and the slips and loads."""
    with tempfile.TemporaryDirectory() as folder:
        out, seconds = Path(folder, "wall.h5"), []
        sets = [word for assignment in overrides for word in ("--set", assignment)]
        for _ in range(3):
            start = time.perf_counter()
            command = [sys.argv[1], "run", "--example", "wall", "--threads", "1", "--out", str(out), *sets]
            subprocess.run(command, check=True, capture_output=True)
            seconds.append(time.perf_counter() - start)
        with h5py.File(out) as file:
            return min(seconds), len(file["nails/0/nail"]), file["history/0/slip"][:], file["history/0/load"][:]


def opensees(slips: NDArray[np.float64]) -> tuple[float, NDArray[np.float64]]:
    """Only the steps are timed. The top is moved by a path, in one call."""
    twin = oriented(scenario("wall"))
    with tempfile.TemporaryDirectory() as folder:
        ops.timeSeries("Path", 1, "-dt", 1.0, "-values", *slips, "-useLast")
        ops.pattern("Plain", 1, 1)
        ops.sp(twin.floors[0], 1, 1.0)
        ops.recorder("Node", "-file", f"{folder}/load", "-node", twin.floors[0], "-dof", 1, "reaction")
        twin.prepare()
        ops.system("ProfileSPD")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        start = time.perf_counter()
        analyse(len(slips) - 1)
        seconds = time.perf_counter() - start
        ops.wipe()
        return seconds, np.loadtxt(f"{folder}/load")


if __name__ == "__main__":
    for name, overrides in JOINTS.items():
        seconds, nails, slips, loads = nailsim(overrides)
        print(f"{name}: {nails} nails, {len(slips) - 1} steps, {seconds:.3f} s")
    for factor in [2, 4, 8, 16]:
        seconds, nails = nailsim([f"structure.length={2440 * factor}"])[:2]
        print(f"CUREE, {factor} times as long: {nails} nails, {seconds:.3f} s, {1e3 * seconds / nails:.2f} ms a nail")
    ours, _, slips, loads = nailsim([BILINEAR])
    theirs, their_loads = opensees(slips)
    error = np.abs(their_loads - loads[1:]).max() / np.abs(loads).max()
    print(f"OpenSeesPy, bilinear: {theirs:.1f} s, {theirs / ours:.0f} times as long; loads differ by {error:.1e}")
