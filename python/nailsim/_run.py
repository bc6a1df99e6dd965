"""Running a scenario."""

import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tqdm import tqdm

from . import _checks, _native
from ._checks import FilePath, refusal
from ._dask import Cluster
from ._joint import Joint
from ._result import Result, written

if TYPE_CHECKING:
    from distributed import Client

MAX_THREADS = 1024


def example(name: str) -> dict[str, Any]:
    """One of the scenarios that `nailsim example` lists, to run or to change."""
    return tomllib.loads(_native.example(name))


def _unit_doubts(scenario: Mapping[str, Any], overrides: Mapping[str, Any]) -> list[str]:
    """A `Joint` brings units that its user did not write beside the overrides."""
    joint = scenario.get("joint")
    if not isinstance(joint, Joint):
        return []
    units = joint.get("units")
    if units in (None, scenario.get("units")):
        return []
    keys = [key for key in overrides if key.startswith("joint.")]
    return [f"{key} is read in the joint's own units, {units}." for key in keys]


def run(
    scenario: FilePath | Mapping[str, Any],
    *,
    overrides: Mapping[str, Any] | None = None,
    out: FilePath | None = None,
    threads: int | None = None,
    client: "Client | None" = None,
    resume: bool = False,
    progress: bool = True,
) -> Result:
    """Runs a scenario: a TOML file, a result to run again, or a dict of the same keys.

    Args:
        scenario: Paths in a dict start from the working directory.
        overrides: Values by key, as in {"loading.scale": 2}. None removes a key.
        out: The result file. Left out, it is temporary; `Result.save` keeps a copy.
        threads: All cores unless given.
        client: A Dask client, whose workers then do the runs.
        resume: Go on from the blocks that a stopped run saved beside `out`.
        progress: Whether a long study shows a bar.

    Raises:
        InputError: If the scenario, a file that it names or an argument is at fault.
        RunError: If no run converges, the cluster fails or the file cannot be written.
    """
    _checks.count("threads", threads, MAX_THREADS)
    if threads is not None and client is not None:
        raise refusal("threads has no effect with a client", "set the number of threads on the cluster")
    if resume and out is None:
        raise refusal("there is nothing to resume without out", "give the out of the run that was stopped")
    if client is not None and not hasattr(client, "submit"):
        raise refusal(f"client is a {type(client).__name__}", "give a distributed.Client, as from Client(cluster)")
    if not isinstance(overrides or {}, Mapping):
        raise refusal(f"overrides is a {type(overrides).__name__}", 'give a dict, as in {"loading.scale": 2}')
    changes = [(key, _checks.toml({key: value})) for key, value in (overrides or {}).items()]
    if isinstance(scenario, Mapping):
        study = _native.Study(None, _checks.toml(scenario), changes)
        _checks.warn(_unit_doubts(scenario, overrides or {}))
    elif isinstance(scenario, str | os.PathLike):
        study = _native.Study(_checks.place(scenario), "", changes)
    else:
        raise refusal(f"the scenario is a {type(scenario).__name__}", "give a path or a dict")

    def write(path: Path) -> None:
        with tqdm(total=study.runs(), unit="run", delay=1, leave=False, disable=not progress) as bar:
            if client is None:
                study.run(path, threads, bool(resume), bar.update)
            else:
                with Cluster(client, study.pack(), bar.update) as cluster:
                    study.run_on(cluster, path, bool(resume))

    result = written(write, out)
    _checks.warn(result.warnings)
    return result
