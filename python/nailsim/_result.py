"""A result file."""

import html
import os
import shutil
import sys
import tempfile
import weakref
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._checks import FilePath, refusal, unpacked

Table = dict[str, NDArray[Any]]


def _identity(path: Path) -> tuple[int, ...] | None:
    status = path.stat() if path.exists() else None
    return status and (status.st_ino, status.st_size, status.st_mtime_ns)


class Result:
    """What `run`, `open` and `reduce` return. A table maps its datasets' names to arrays.

    Printed, it gives the command line's summary. In a notebook it shows its report.
    """

    tables: list[str]
    """The names that `table` takes."""
    warnings: list[str]
    """What to know before the figures are trusted."""

    def __init__(self, path: FilePath) -> None:
        self._path = Path(path).absolute()
        self._identity = _identity(self._path)
        self.tables, self.warnings = _native.describe(self._path)

    @property
    def _file(self) -> Path:
        if _identity(self._path) != self._identity:
            raise refusal(f"{self._path} has been replaced or removed", "open it again, or give each run its own out")
        return self._path

    @cached_property
    def runs(self) -> Table:
        """A row for each run. The status is 0 ok, 1 extrapolated, 2 collapsed or 3 not converged."""
        return self.table("runs")

    @cached_property
    def cycles(self) -> Table:
        """A row for each cycle. Works are those of the full loop."""
        return self.table("cycles")

    def history(self, run: int = 0) -> Table:
        """A row for each step of a run that kept its history."""
        if f"history/{run}" not in self.tables:
            raise refusal(f"run {run} has no history", "list the runs that keep theirs in output.histories")
        return self.table(f"history/{run}")

    def table(self, name: str) -> Table:
        """Any table, such as "summary/runs" or "nails/0"."""
        columns = _native.table(self._file, name, sys.maxsize)
        return {own: unpacked(values).astype(np.int64 if whole else np.float64) for own, _, whole, values in columns}

    def units(self, table: str) -> dict[str, str]:
        """The unit of each of a table's columns, "1" if it has none."""
        return {name: unit for name, unit, _, _ in _native.table(self._file, table, 0)}

    def report(self) -> str:
        """The report, as one HTML page."""
        return _native.report(self._file)

    def save(self, path: FilePath) -> None:
        """Copies the HDF5 file to `path`. Any earlier file there is replaced only by a whole one."""
        target = Path(path)
        if target.exists() and target.samefile(self._file):
            return
        target.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=target.parent) as folder:
            os.replace(shutil.copy(self._file, folder), target)

    def __repr__(self) -> str:
        return _native.summary(self._file) + "".join(f"warning: {warning}\n" for warning in self.warnings)

    def _repr_html_(self) -> str:
        style = "width: 100%; height: 46em; border: 0; background: white"
        return f'<iframe sandbox="allow-downloads" style="{style}" srcdoc="{html.escape(self.report())}"></iframe>'


def open(path: FilePath) -> Result:
    """Reads a result file that nailsim wrote."""
    return Result(path)


def written(write: Callable[[Path], object], out: FilePath | None = None) -> Result:
    """The result that `write` puts at `out`, or else in a folder that lasts as long as the result does."""
    if out is not None:
        write(Path(out))
        return Result(out)
    folder = Path(tempfile.mkdtemp(prefix="nailsim-"))
    try:
        write(folder / "result.h5")
        result = Result(folder / "result.h5")
    except BaseException:
        shutil.rmtree(folder, ignore_errors=True)
        raise
    weakref.finalize(result, shutil.rmtree, folder, ignore_errors=True)
    return result
