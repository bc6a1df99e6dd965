"""One joint, moved through an array of slips or stepped by its user."""

import os
import tomllib
from collections.abc import Iterator, Mapping
from copy import deepcopy
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _checks, _native
from ._checks import FilePath


class Response(NamedTuple):
    """A joint's answer to a trial slip."""

    load: float
    tangent: float
    """The slope of the load against the slip."""


class Joint(Mapping[str, Any]):
    """A joint, from the keys of `[joint]` or from a joint file.

    It is also a mapping of those keys, with its units, so it can stand as the joint of any scenario.

    >>> Joint({"law": "bilinear", "K": 500, "yield_load": 700}, "N-mm").loads([1, 3, 2])
    array([500., 700., 200.])

    Your own solver can step it. Only `commit` and `reset` change its state.

    >>> joint = Joint({"law": "bilinear", "K": 500, "yield_load": 700}, "N-mm")
    >>> joint.trial(3)
    Response(load=700.0, tangent=0.0)
    >>> joint.commit()
    >>> joint.trial(2).load
    200.0
    """

    def __init__(self, joint: Mapping[str, Any] | FilePath, units: str) -> None:
        """`units`, such as "N-mm", are those of the slips and the loads."""
        keys = {"file": _checks.place(joint)} if isinstance(joint, str | os.PathLike) else joint
        if not isinstance(keys, Mapping):
            raise _checks.refusal(f"the joint is a {type(joint).__name__}", "give a dict of its keys, or a path")
        self._joint = _native.Joint(_checks.toml(keys, under="joint"), str(units))
        self._has_moved = False
        self._units = self._joint.units
        self._keys: dict[str, Any] = tomllib.loads(self._joint.keys)
        if not any(key.lower() == "units" for key in self._keys):
            self._keys = {"units": self._units, **self._keys}
        _checks.warn(self.warnings)

    def loads(self, slips: ArrayLike, *, dt: float | None = None) -> NDArray[np.float64]:
        """The load at each slip in turn. Every call takes a new joint from rest, and leaves this one as it is.

        A joint with a dashpot needs `dt`, the seconds from one slip to the next.
        """
        _checks.positive("dt", dt)
        loads, doubts = self._joint.loads(_checks.packed("slips", slips), dt)
        _checks.warn(doubts)
        return _checks.unpacked(loads)

    def trial(self, slip: float, *, dt: float | None = None) -> Response:
        """The load and the tangent at a total slip, reached in one step from the committed state.

        Earlier trials have no effect on it. A joint with a dashpot needs `dt`, the seconds since the last commit.
        """
        try:
            slip = _checks.number("slip", slip)
            _checks.positive("dt", dt)
        except _native.InputError:
            self._joint.discard_trial()
            raise
        return Response(*self._joint.trial(slip, dt))

    def commit(self) -> None:
        """Accepts the last trial, and warns if that changes the status."""
        doubts = self._joint.commit()
        self._has_moved = True
        _checks.warn(doubts)

    def reset(self) -> None:
        """Brings the joint back to rest, as if it were new."""
        self._joint.reset()
        self._has_moved = False

    @property
    def slip(self) -> float:
        """The committed slip."""
        return self._joint.state()["slip"]

    @property
    def load(self) -> float:
        """The committed load."""
        return self._joint.state()["load"]

    @property
    def stored_energy(self) -> float:
        """The work that the joint could give back."""
        return self._joint.state()["stored_energy"]

    @property
    def dissipated_work(self) -> float:
        """The rest of the work done on it, by the trapezoid rule over the committed steps."""
        return self._joint.state()["dissipated_work"]

    @property
    def initial_stiffness(self) -> float:
        """The stiffness at rest, without dashpots."""
        return self._joint.state()["initial_stiffness"]

    @property
    def status(self) -> Literal["ok", "extrapolated", "failed", "collapsed"]:
        """A failed joint has lost its strength. One that has passed its `collapse_slip` takes no more trials."""
        return self._joint.state()["status"]

    @property
    def warnings(self) -> list[str]:
        """What to know before the loads are trusted."""
        return self._joint.state()["warnings"]

    def __getitem__(self, key: str) -> Any:
        return deepcopy(self._keys[key])

    def __iter__(self) -> Iterator[str]:
        return iter(self._keys)

    def __len__(self) -> int:
        return len(self._keys)

    def __reduce__(self) -> tuple[type["Joint"], tuple[dict[str, Any], str]]:
        if self._has_moved:
            _checks.warn(["a copy of a joint starts at rest, without the steps that were committed."])
        return Joint, (self._keys, self._units)

    def __repr__(self) -> str:
        return f"Joint({self._keys!r}, {self._units!r})"
