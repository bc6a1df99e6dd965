"""`record.py ELCENTRO.csv` shakes the twins in OpenSeesPy, and writes the figures that the tests compare with."""

import json
import sys
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from numpy.typing import NDArray
from twins import GRAVITY, Keys, Twin, analyse, elastic, oriented, scenario

SUBSTEPS = 10


def modal_damping(keys: Keys) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    """The periods, and the matrix that gives every mode the scenario's ratio."""
    roots = np.sqrt(Twin(keys, None).masses)
    flexibility = np.array([elastic(keys, list(forces)).sway() for forces in np.eye(len(roots))])
    values, vectors = np.linalg.eigh(roots[:, None] * flexibility * roots)
    shapes = roots[:, None] * vectors
    return 2 * np.pi * np.sqrt(values[::-1]), (shapes * 2 * keys["structure"]["damping"] / np.sqrt(values)) @ shapes.T


def take_gravity(twin: Twin) -> None:
    twin.push([0.0] * len(twin.floors))
    for beam, load in twin.loaded_beams:
        ops.eleLoad("-ele", beam, "-type", "-beamUniform", float(load))
    ops.integrator("LoadControl", 0.02)
    analyse(50)
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()


def shake(keys: Keys, dt: float, record: NDArray[np.float64]) -> dict[str, float]:
    (periods, damping), ground = modal_damping(keys), GRAVITY[keys["units"]] * record
    twin = oriented(keys)
    take_gravity(twin)
    start = np.array(twin.sway())
    for row, floor in enumerate(twin.floors):
        twin.spring(twin.ground, floor, [1], 0.0, damping[row].sum())
        for column in range(row):
            twin.spring(twin.floors[column], floor, [1], 0.0, -damping[row, column])
    series = twin.tag()
    ops.timeSeries("Path", series, "-dt", dt, "-values", *ground, "-useLast")
    ops.pattern("UniformExcitation", series, 1, "-accel", series)
    twin.prepare()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    sways, shears, moment = [np.zeros_like(start)], [0.0], 0.0
    for level in np.interp(np.arange(1, (len(ground) - 1) * SUBSTEPS + 1) / SUBSTEPS, range(len(ground)), ground):
        analyse(1, dt / SUBSTEPS)
        velocities, accelerations = np.array([(ops.nodeVel(node, 1), ops.nodeAccel(node, 1)) for node in twin.floors]).T
        sways.append(twin.sway() - start)
        shears.append(-np.dot(twin.masses, accelerations + level) - (damping @ velocities).sum())
        moment = max([moment, *(abs(ops.eleForce(beam, end)) for beam, _ in twin.loaded_beams for end in (3, 6))])
    slips = np.array(sways) @ twin.pattern()
    figures = {
        "initial_period": periods[0],
        "peak_slip": np.abs(slips).max(),
        "peak_base_shear": np.abs(shears).max(),
        "loop_area": np.trapezoid(shears, slips),
    }
    if keys["structure"]["kind"] == "storeys":
        drifts = np.abs(np.diff(sways, prepend=0, axis=1)).max(axis=0) / np.diff(twin.heights, prepend=0)
        figures |= {f"storey{number}_peak_drift": drift for number, drift in enumerate(drifts, 1)}
    return {
        name: float(f"{value:.6g}") for name, value in (figures | ({"corner_moment": moment} if moment else {})).items()
    }


if __name__ == "__main__":
    times, record = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
    recorded = {name: shake(scenario(name), times[1] - times[0], record) for name in ["frame", "wall", "building"]}
    Path(__file__).with_name("opensees.json").write_text(json.dumps(recorded, indent=2) + "\n")
