"""The CUREE law beside OpenSeesPy's SAWS."""

import h5py
import numpy as np
import openseespy.opensees as ops
import pytest

NAIL = [751.0, 141.0, 12.5, 561.0, 0.061, -0.078, 1.4, 0.143, 0.8, 1.1]
LAWS = {
    "nail": (NAIL, 10.0, 0.01),
    "nail with flat pinching": ([*NAIL[:7], 0.05, *NAIL[8:]], 22.0, 0.01),
    "made-up wall": ([15000.0, 3100.0, 60.0, 1440.0, 0.081, -0.022, 1.31, 0.074, 0.74, 1.1], 90.0, 0.01),
    # Here SAWS reloads more steeply than it unloads in the small cycles, and nailsim does not, on purpose.
    "made-up soft unloading": ([4000.0, 500.0, 40.0, 600.0, 0.02, -0.06, 1.01, 0.02, 0.7, 1.25], 38.0, 0.05),
}


@pytest.mark.parametrize("name", LAWS)
@pytest.mark.parametrize("growth", ["amplitudes", "protocol"])
def test_growing_symmetric_cycles_agree(name, growth, nailsim, tmp_path):
    values, largest, allowed = LAWS[name]
    amplitudes = [largest * share for share in [0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.75, 1.0]]
    loadings = {
        "amplitudes": f"amplitudes = {amplitudes}",
        "protocol": f"protocol = 'curee', reference = {largest / 1.5}",
    }
    (tmp_path / "saws.toml").write_text(
        f"""units = 'N-mm'
        joint.opensees = "ops.uniaxialMaterial('SAWS', 1, {", ".join(map(str, values))})"
        loading = {{ kind = 'cyclic', steps = 200, {loadings[growth]} }}"""
    )
    nailsim("run", "saws.toml")
    with h5py.File(tmp_path / "outputs/saws.h5") as file:
        slips, ours = file["history/0/slip"][:], file["history/0/load"][:]
    ops.wipe()
    ops.uniaxialMaterial("SAWS", 1, *values)
    ops.testUniaxialMaterial(1)
    theirs = np.array([(ops.setStrain(float(slip)), ops.getStress())[1] for slip in slips])
    error = np.sqrt(np.mean((ours - theirs) ** 2) / np.mean(theirs**2))
    print(f"{name}, {growth}: {100 * error:.3f} % RMS")
    assert error < allowed
