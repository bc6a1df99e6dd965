"""Ground motions."""

from . import _checks, _native
from ._checks import FilePath, Record, place

MAX_CHANNELS = 10_000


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
    record = _native.read_record(place(path), channel, units, dt, chosen)
    _checks.warn(record["warnings"])
    return Record(record["dt"], _checks.unpacked(record["accelerations"]), record["component"])
