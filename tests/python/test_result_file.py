"""Other programs read what nailsim writes."""

import hashlib
import tomllib

import h5py
import numpy as np
import pytest
import xarray as xr
from conftest import ROOT

EXAMPLES = sorted(path.stem for path in (ROOT / "scenarios").glob("*.toml"))


def tables(file):
    groups = []
    file.visititems(lambda name, item: groups.append(name) if isinstance(item, h5py.Group) else None)
    return [name for name in groups if any(isinstance(item, h5py.Dataset) for item in file[name].values())]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_table_opens_with_its_units(name, nailsim, tmp_path):
    nailsim("run", "--example", name, "--out", "result.h5")
    path = tmp_path / "result.h5"
    with h5py.File(path) as file:
        assert file.attrs["format_version"] == 1
        assert tomllib.loads(file.attrs["scenario"])["units"] == file.attrs["units"]
        assert {"status", "steps", "peak_slip", "peak_load", "dissipated_work", "energy_error"} <= set(file["runs"])
        assert {"run", "slip", "load", "slip_work", "linear_damping", "nonlinear_damping"} <= set(file["cycles"])
        assert file["history/0/time"][0] == 0
        assert np.abs(file["history/0/slip"]).max() == pytest.approx(file["runs/peak_slip"][0], rel=1e-12)
        for table in tables(file):
            assert len({column.shape for column in file[table].values()}) == 1
            assert all(column.attrs["units"] for column in file[table].values())
        peaks = file["runs/peak_slip"][:]
    for engine in ["h5netcdf", "netcdf4"]:
        with xr.open_datatree(path, engine=engine) as tree:
            assert tree["runs"]["peak_slip"].dims == ("run",)
            np.testing.assert_array_equal(tree["runs"]["peak_slip"], peaks)


def test_input_files_are_hashed(nailsim, tmp_path):
    nailsim("run", ROOT / "tests/formats/1/scenario.toml", "--out", "result.h5")
    with h5py.File(tmp_path / "result.h5") as file:
        for name in ["motion.csv", "joint.toml"]:
            digest = hashlib.sha256((ROOT / "tests/formats/1" / name).read_bytes()).hexdigest()
            assert digest in file.attrs["input_sha256"]
        assert file.attrs["seed"] == 5
