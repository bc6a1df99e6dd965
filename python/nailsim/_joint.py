"""One joint, moved through an array of slips."""

import os
import tomllib
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _native
from ._checks import FilePath


class Joint(Mapping[str, Any]):
    """A joint, from the keys of `[joint]` or from a joint file.

    It is also a mapping of those keys, with its units, so it can stand as the joint of any scenario.

    >>> Joint({"law": "bilinear", "K": 500, "yield_load": 700}, "N-mm").loads([1, 3, 2])
    array([500., 700., 200.])
    """

    def __init__(self, joint: Mapping[str, Any] | FilePath, units: str) -> None:
        """`units`, such as "N-mm", are those of the slips and the loads."""
        keys = {"file": _checks.place(joint)} if isinstance(joint, str | os.PathLike) else joint
        # Cycles bring out every warning that a joint has.
        loading = {"kind": "cyclic", "amplitudes": 1, "cycles": 1, "rate": 1}
        self._joint = _native.Joint(_checks.toml({"units": units, "joint": keys, "loading": loading}))
        text, warnings = self._joint.describe()
        scenario = tomllib.loads(text)
        self._units: str = scenario["units"]
        has_units = any(key.lower() == "units" for key in scenario["joint"])
        self._keys: dict[str, Any] = scenario["joint"] if has_units else {"units": self._units, **scenario["joint"]}
        _checks.warn(warnings)

    def loads(self, slips: ArrayLike, *, dt: float | None = None) -> NDArray[np.float64]:
        """The load at each slip in turn. Every call starts from a new joint at rest.

        A joint with a dashpot needs `dt`, the seconds from one slip to the next.
        """
        _checks.positive("dt", dt)
        loads, doubts = self._joint.loads(_checks.packed("slips", slips), dt)
        _checks.warn(doubts)
        return _checks.unpacked(loads)

    def __getitem__(self, key: str) -> Any:
        return deepcopy(self._keys[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __reduce__(self) -> tuple[type["Joint"], tuple[dict[str, Any], str]]:
        return Joint, (self._keys, self._units)

    def __repr__(self) -> str:
        return f"Joint({self._keys!r}, {self._units!r})"
