"""Python's values on their way in, and warnings on their way out."""

import math
import numbers
import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w
from numpy.typing import NDArray

from ._native import InputError

FilePath = str | os.PathLike[str]
# The same as for the numbers in a scenario.
LARGEST = 1e30
MAX_NESTING = 64


class ResultWarning(UserWarning):
    """Something to know before a result is trusted, such as that it is extrapolated."""


@dataclass(frozen=True, eq=False)
class Record:
    """A ground motion. It can stand in a scenario's `records`."""

    dt: float
    """In seconds."""
    acceleration: NDArray[np.float64]
    """In g."""
    component: str | None = None
    """The direction as the file names it, such as "090" or "UP"."""


def place(path: FilePath) -> Path:
    return Path(path).expanduser()


def warn(messages: Iterable[str]) -> None:
    """Blames the line that called the public function which calls this."""
    for message in messages:
        warnings.warn(message, ResultWarning, stacklevel=3)


def refusal(problem: str, cure: str) -> InputError:
    return InputError(f"{problem}\n  help: {cure}")


def packed(name: str, values: object) -> bytes:
    """A one-dimensional array of real, finite numbers of any type and layout, as doubles."""
    if np.ma.is_masked(values):
        raise refusal(f"{name} has masked values", "drop them, or fill them in")
    try:
        array = np.asarray(values)
    except ValueError as cause:
        raise refusal(f"{name} is not an array of one shape", "give a flat list of numbers") from cause
    if array.dtype.kind not in "fiu":
        raise refusal(f"{name} holds {array.dtype}, not real numbers", "convert it with .astype(float)")
    if array.ndim != 1:
        raise refusal(f"{name} has the shape {array.shape}", "give one dimension, as from .ravel() or [:, 0]")
    with np.errstate(over="ignore"):
        doubles = array.astype(np.float64)
    faults = np.flatnonzero(~(np.abs(doubles) <= LARGEST))
    if faults.size:
        raise refusal(f"{name}[{faults[0]}] is {array[faults[0]]}", f"give finite numbers up to {LARGEST}")
    return doubles.tobytes()


def unpacked(content: bytes) -> NDArray[np.float64]:
    return np.frombuffer(content, np.float64).copy()


def number(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise refusal(f"{name} cannot be {value!r}", "give a number")
    return float(value)


def positive(name: str, value: float | None) -> None:
    if value is not None and not (isinstance(value, numbers.Real) and 0 < value < math.inf):
        raise refusal(f"{name} cannot be {value!r}", "it must be a number greater than zero")


def count(name: str, value: int | None, most: int) -> None:
    if value is not None and not (isinstance(value, numbers.Integral) and 1 <= value <= most):
        raise refusal(f"{name} cannot be {value!r}", f"it must be a whole number from 1 to {most}")


def _plain(value: object, path: tuple[str, ...]) -> object:
    if len(path) > MAX_NESTING:
        raise refusal(f"{path[0]} is nested more than {MAX_NESTING} deep", "check that it does not hold itself")
    if isinstance(value, Record):
        value = {"accelerations": value.acceleration, "dt": value.dt, "units": "g"}
    if isinstance(value, Mapping):
        return {str(key): _plain(item, (*path, str(key))) for key, item in value.items() if item is not None}
    if isinstance(value, os.PathLike):
        return os.path.expanduser(value)
    if isinstance(value, np.ndarray | np.generic) or hasattr(value, "to_numpy"):
        value = np.asanyarray(value).tolist()
    if isinstance(value, list | tuple | range):
        return [_plain(item, (*path, str(index))) for index, item in enumerate(value)]
    if isinstance(value, str | int | float):
        return value
    raise refusal(f"{'.'.join(path)} is a {type(value).__name__}", "give numbers, text, paths, lists or dicts")


def toml(keys: Mapping[str, Any], under: str | None = None) -> str:
    """A key whose value is None is left out. Errors name the keys as those of the table `under`."""
    return tomli_w.dumps(_plain(keys, () if under is None else (under,)))  # type: ignore[arg-type]
