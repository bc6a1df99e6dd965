"""Dask's overhead and the client's memory: `cluster.py SAMPLES`, with enough samples for about a minute.

Two threads on one machine and two workers of one thread take turns. Each run is a process of its own. Linux only.
"""

import subprocess
import sys
import time
import warnings
from pathlib import Path

import nailsim
from distributed import Client, LocalCluster

ROUNDS = 2


def timed(samples: int, address: str) -> None:
    warnings.simplefilter("ignore", nailsim.ResultWarning)
    client, start = Client(address) if address else None, time.perf_counter()
    scenario, changes = nailsim.example("monte-carlo-earthquake"), {"study.samples": samples}
    nailsim.run(scenario, overrides=changes, threads=None if client else 2, client=client, progress=False)
    # getrusage would report the parent's peak, which a child inherits.
    peak = Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0]
    print(time.perf_counter() - start, int(peak) / 1024)


def measure(samples: int, address: str = "") -> list[float]:
    command = [sys.executable, __file__, str(samples), address]
    return [float(word) for word in subprocess.check_output(command, text=True).split()]


def compare(samples: int) -> None:
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        for _ in range(ROUNDS):
            (alone, _), (spread, memory) = measure(samples), measure(samples, cluster.scheduler_address)
            print(f"{samples} runs: {alone:.1f} s alone, {spread:.1f} s with Dask ({spread / alone - 1:+.1%})")
        for share in [4, 2]:
            smaller = measure(samples // share, cluster.scheduler_address)[1]
            print(
                f"the client peaks at {smaller:.0f} MB for {samples // share} runs, and {memory:.0f} MB for {samples}"
            )


if __name__ == "__main__":
    if len(sys.argv) > 2:
        timed(int(sys.argv[1]), sys.argv[2])
    else:
        compare(int(sys.argv[1]))
