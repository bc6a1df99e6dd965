import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def nailsim(tmp_path):
    """Runs the command named by $NAILSIM in a scratch folder."""
    command = os.environ.get("NAILSIM", ROOT / "target/debug/nailsim")

    def run(*arguments):
        done = subprocess.run([command, *map(str, arguments)], cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    return run
