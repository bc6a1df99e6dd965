"""One case in OpenSeesPy or sdof: `peer.py CASE RECORD RUNS OUT` writes each run's peak slip."""

import sys
from pathlib import Path

import numpy as np
from case import BILINEAR_YIELD, CASES, DAMPING, GRAVITY, PINCHING_BACKBONE, SAWS, factors, read_at2


def opensees(name: str, record: Path, runs: int, out: Path) -> list[float]:
    """Set up for speed: one `analyze` call a run, the lightest solver, and an envelope recorder."""
    import openseespy.opensees as ops

    case, (dt, motion) = CASES[name], read_at2(record)
    values, envelope, peaks = motion.tolist(), out.with_suffix(".envelope"), []
    for factor in factors(runs):
        ops.wipe()
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.node(1, 0.0)
        ops.node(2, 0.0, "-mass", case.mass)
        ops.fix(1, 1)
        if name == "curee":
            ops.uniaxialMaterial("SAWS", 1, *SAWS)
        else:
            ops.uniaxialMaterial("Pinching4", 1, *PINCHING_BACKBONE, 0.3, 0.3, -0.1, *[0.0] * 15, 10.0, "energy")
        ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
        ops.rayleigh(2 * DAMPING * (case.stiffness / case.mass) ** 0.5, 0.0, 0.0, 0.0)
        ops.timeSeries("Path", 1, "-dt", dt, "-values", *values, "-factor", GRAVITY * case.scale * factor)
        ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
        ops.recorder("EnvelopeNode", "-file", str(envelope), "-node", 2, "-dof", 1, "disp")
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system("Diagonal")
        ops.test("NormDispIncr", 1e-4, 50)
        ops.algorithm("Newton")
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        failed = ops.analyze((len(values) - 1) * case.substeps, dt / case.substeps)
        ops.wipe()
        peaks.append(float("nan") if failed else float(envelope.read_text().split()[-1]))
    return peaks


def sdof_peaks(name: str, record: Path, runs: int) -> list[float]:
    import sdof

    case, (dt, motion) = CASES[name], read_at2(record)
    times = np.arange((len(motion) - 1) * case.substeps + 1) / case.substeps
    force = -case.mass * GRAVITY * case.scale * np.interp(times, np.arange(len(motion)), motion)
    viscosity = 2 * DAMPING * (case.stiffness * case.mass) ** 0.5
    system = (dt / case.substeps, case.stiffness, viscosity, case.mass)
    return [np.abs(sdof.integrate(force * factor, *system, fy=BILINEAR_YIELD)[0]).max() for factor in factors(runs)]


if __name__ == "__main__":
    which, path, count, result = sys.argv[1], Path(sys.argv[2]), int(sys.argv[3]), Path(sys.argv[4])
    np.savetxt(result, sdof_peaks(which, path, count) if which == "bilinear" else opensees(which, path, count, result))
