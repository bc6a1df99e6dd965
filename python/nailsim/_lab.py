"""Measured tests and ground motions."""

import tomllib
import warnings
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from . import _checks, _native
from ._checks import FilePath, Record, ResultWarning, place, refusal
from ._joint import Joint
from ._result import Result, written

MAX_CHANNELS = 10_000


@dataclass(frozen=True)
class Fit:
    """A law calibrated to a test."""

    joint: Joint
    rms_error: float
    """The RMS error in load over the RMS load."""
    energy_error: float
    """The model's total work over the test's, less 1."""
    text: str = field(repr=False)
    """The joint file, to save for scenarios."""
    result: Result = field(repr=False)
    """The model beside the test."""


def _test(slips: ArrayLike, loads: ArrayLike) -> tuple[bytes, bytes]:
    test = _checks.packed("slips", slips), _checks.packed("loads", loads)
    if len(test[0]) != len(test[1]):
        raise refusal(f"there are {np.size(slips)} slips but {np.size(loads)} loads", "give a load for each slip")
    return test


def reduce(slips: ArrayLike, loads: ArrayLike, units: str) -> Result:
    """A test's cycles, damping ratios, envelopes and yield points. `units` is such as "N-mm"."""
    result = written(lambda path: _native.reduce(*_test(slips, loads), units, path))
    _checks.warn(result.warnings)
    return result


def fit(slips: ArrayLike, loads: ArrayLike, units: str, *, law: str = "kelvin") -> Fit:
    """Fits the law "kelvin" or "curee" to a test. `units` is such as "N-mm"."""
    texts: list[str] = []
    result = written(lambda path: texts.append(_native.fit(*_test(slips, loads), units, law, path)))
    _checks.warn(result.warnings)
    file, errors = tomllib.loads(texts[0]), result.table("comparison/errors")
    with warnings.catch_warnings(action="ignore", category=ResultWarning):
        joint = Joint(file["joint"] | {"warning": file.get("warning")}, units)
    return Fit(joint, float(errors["rms_error"][0]), float(errors["energy_error"][0]), texts[0], result)


def read_record(
    path: FilePath,
    *,
    channel: int | None = None,
    units: str | None = None,
    dt: float | None = None,
    sheet: str | int | None = None,
) -> Record:
    """Reads a ground motion in any format that `nailsim record` does.

    Args:
        path: The file.
        channel: Counted from 1. Without it, the first that is not vertical is read.
        units: Those of a file that states none, such as "g" or "m/s2".
        dt: The step of a file with no times, in seconds.
        sheet: A workbook's sheet, by name or by number from 1.
    """
    _checks.count("channel", channel, MAX_CHANNELS)
    _checks.positive("dt", dt)
    chosen = None if sheet is None else str(sheet)
    step, accelerations, component, notes = _native.read_record(place(path), channel, units, dt, chosen)
    _checks.warn(notes)
    return Record(step, _checks.unpacked(accelerations), component)
