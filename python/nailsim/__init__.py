"""Nailed timber joints in the time domain: cyclic tests, earthquakes and Monte Carlo.

>>> import nailsim
>>> result = nailsim.run(nailsim.example("thesis-test"))
>>> len(result.cycles["nonlinear_damping"])
15
"""

from . import _native
from ._checks import Record, ResultWarning
from ._joint import Joint, Response
from ._lab import Fit, fit, reduce
from ._native import InputError, RunError
from ._record import read_record
from ._result import Result, open
from ._run import example, run

__version__: str = _native.VERSION
__all__ = [
    "Fit",
    "InputError",
    "Joint",
    "Record",
    "Response",
    "Result",
    "ResultWarning",
    "RunError",
    "example",
    "fit",
    "open",
    "read_record",
    "reduce",
    "run",
]
