import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared/data"
COMMAND = Path(os.environ.get("NAILSIM", ROOT / "target/debug/nailsim")).resolve()


@pytest.fixture
def nailsim(tmp_path):
    """Runs the command named by $NAILSIM in a scratch folder. Returns its output, or its error if one is expected."""

    def run(*arguments, code=0):
        done = subprocess.run([COMMAND, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == code, done.stderr
        return done.stderr if code else done.stdout

    return run
