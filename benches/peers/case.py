"""What the benchmark's programs share: the record, the step and the oscillators, in N, mm and s."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

GRAVITY = 9806.65
DAMPING = 0.02
COV = 0.1

SAWS = [751.0, 141.0, 12.5, 561.0, 0.061, -0.078, 1.4, 0.05, 0.8, 1.1]
# Four points of the preset's backbone. Pinching4 has no friction, so only its cost is comparable.
PINCHING_BACKBONE = [315.0, 0.043, 580.0, 0.244, 843.0, 1.04, 1200.0, 25.0]
BILINEAR_STIFFNESS = 561.0
BILINEAR_YIELD = 750.0


@dataclass(frozen=True)
class Case:
    """One joint under the record. Each run scales the record by a random factor of mean 1."""

    joint: str
    stiffness: float
    mass: float
    scale: float
    substeps: int


CASES = {
    "curee": Case(f"opensees = 'SAWS 1 {' '.join(map(str, SAWS))}'", SAWS[3], 1.0, 0.25, 2),
    "complete": Case("preset = 'douglas-fir-6d'", 315.0 / 0.043, 0.2, 0.8, 10),
    "bilinear": Case(
        f"law = 'bilinear', K = {BILINEAR_STIFFNESS}, yield_load = {BILINEAR_YIELD}", BILINEAR_STIFFNESS, 3.5, 0.1, 2
    ),
}


def read_at2(path: Path) -> tuple[float, NDArray[np.float64]]:
    """The step and the accelerations, in g, of a PEER file with `NPTS=, DT=` on its fourth line."""
    lines = path.read_text().splitlines()
    return float(lines[3].split("DT=")[1].split()[0]), np.array(" ".join(lines[4:]).split(), dtype=np.float64)


def factors(runs: int) -> NDArray[np.float64]:
    return np.random.default_rng(1).normal(1.0, COV, runs)
