"""Times nailsim beside OpenSeesPy and sdof: `compare.py NAILSIM RECORD.AT2`.

Each program is a whole process on one core, with the same record and step, and writes its results.
The programs take turns, and each is given its fastest time. Linux only.
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import h5py
import numpy as np
from case import CASES, COV, DAMPING, Case, read_at2

ROUNDS = 5
# The peer, and enough runs of it and of nailsim that start-up hardly counts for either.
PLANS = {"curee": ("SAWS", 200, 20_000), "complete": ("Pinching4", 40, 1_200), "bilinear": ("sdof", 10_000, 40_000)}


def scenario(case: Case, record: Path, dt: float, runs: int) -> str:
    return f"""
units = "N-mm"
joint = {{ {case.joint} }}
structure = {{ mass = {case.mass}, damping = {DAMPING} }}
loading = {{ kind = "earthquake", records = '{record}', scale = {case.scale} }}
solver.dt = {dt / case.substeps}
[study]
kind = "monte-carlo"
samples = {runs}
vary."loading.scale" = {{ distribution = "normal", cov = {COV} }}
"""


def seconds(command: list[str | Path], cores: int) -> float:
    allowed = sorted(os.sched_getaffinity(0))[:cores]
    start = time.perf_counter()
    subprocess.run(command, check=True, capture_output=True, preexec_fn=lambda: os.sched_setaffinity(0, allowed))
    return time.perf_counter() - start


def side_by_side(command: list[str | Path], folder: Path) -> float:
    """Two separate one-thread processes at once, which shows what the machine itself allows two threads."""
    start = time.perf_counter()
    copies = [[*command, "--threads", "1", "--out", folder / f"copy{copy}.h5"] for copy in range(2)]
    for process in [subprocess.Popen(copy, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) for copy in copies]:
        if process.wait():
            raise SystemExit("a copy of the study failed")
    return time.perf_counter() - start


def compare(name: str, nailsim: Path, record: Path, folder: Path) -> str:
    case, (peer, peer_runs, runs), (dt, motion) = CASES[name], PLANS[name], read_at2(record)
    toml, result, peaks = folder / "case.toml", folder / "case.h5", folder / "peaks.txt"
    toml.write_text(scenario(case, record, dt, runs))
    ours: list[str | Path] = [nailsim, "run", toml, "--out", result, "--threads"]
    theirs: list[str | Path] = [
        sys.executable,
        Path(__file__).with_name("peer.py"),
        name,
        record,
        f"{peer_runs}",
        peaks,
    ]
    rounds = [
        (seconds(theirs, 1), seconds([*ours, "1"], 1), seconds([*ours, "2"], 2), side_by_side(ours[:3], folder))
        for _ in range(ROUNDS)
    ]
    peer_time, one, two, pair = np.min(rounds, axis=0)
    steps = (len(motion) - 1) * case.substeps
    with h5py.File(result) as file:
        if not (file["runs/steps"][:] == steps).all():
            raise SystemExit(f"{name}: some runs stopped early, so the times cannot be compared")
        our_peak = np.median(file["runs/peak_slip"])
    peer_peaks = np.loadtxt(peaks)
    peer_step, our_step = 1e9 * peer_time / (peer_runs * steps), 1e9 * one / (runs * steps)
    return (
        f"{name:9} {our_step:5.1f} ns a step, {peer} {peer_step:6.1f}: {peer_step / our_step:5.1f} times; "
        f"two threads {one / two:.2f} times one, two processes {2 * one / pair:.2f}; "
        f"median peak {our_peak:.3f} mm beside {np.nanmedian(peer_peaks):.3f}; "
        f"{np.isnan(peer_peaks).sum()} runs of the peer failed"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for which in CASES:
            print(compare(which, Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), Path(scratch)), flush=True)
