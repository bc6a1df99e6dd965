"""Measured tests and ground motions."""

import math
import numbers
import tomllib
import warnings
from collections.abc import Mapping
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
    damping_error: float = math.nan
    """The median size of the relative error in a cycle's damping. NaN for a test with no cycles."""
    peak_error: float = math.nan
    """The model's largest load over the test's, less 1."""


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


def _number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refusal(f"{name} cannot be {value!r}", "give a number")
    return float(value)


def _named(argument: str, given: object, example: str) -> list[tuple[str, object]]:
    if given is None:
        return []
    if not isinstance(given, Mapping):
        raise refusal(f"{argument} cannot be {given!r}", f"give a dictionary, such as {example}")
    return [(str(name), value) for name, value in given.items()]


def _bound(name: str, ends: object) -> tuple[str, float, float]:
    match ends.tolist() if isinstance(ends, np.ndarray) else ends:
        case [low, high]:
            return name, _number(name, low), _number(name, high)
        case _:
            raise refusal(f"{name} cannot be bounded by {ends!r}", "give a pair, (low, high)")


def fit(
    slips: ArrayLike,
    loads: ArrayLike,
    units: str,
    *,
    law: str = "kelvin",
    fix: Mapping[str, float] | None = None,
    bound: Mapping[str, tuple[float, float]] | None = None,
    mirror: bool = False,
) -> Fit:
    """Fits a law to a test.

    Args:
        slips: The test's slips.
        loads: The load at each slip.
        units: Such as "N-mm".
        law: "kelvin" or "curee".
        fix: The parameters to hold, with their values.
        bound: The parameters to keep between two values, with the lower and the higher.
        mirror: Whether the joint's negative side is the same as its positive side.
    """
    fixed = [(name, _number(name, value)) for name, value in _named("fix", fix, '{"beta": 1.1}')]
    bounded = [_bound(name, ends) for name, ends in _named("bound", bound, '{"alpha": (0.5, 0.9)}')]
    choices = (law, fixed, bounded, bool(mirror))
    texts: list[str] = []
    result = written(lambda path: texts.append(_native.fit(*_test(slips, loads), units, choices, path)))
    _checks.warn(result.warnings)
    file, errors = tomllib.loads(texts[0]), result.table("comparison/errors")
    with warnings.catch_warnings(action="ignore", category=ResultWarning):
        joint = Joint(file["joint"] | {"warning": file.get("warning")}, units)
    figures = {name: float(errors[name][0]) for name in ("rms_error", "energy_error", "damping_error", "peak_error")}
    return Fit(joint, text=texts[0], result=result, **figures)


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
