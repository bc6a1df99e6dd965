"""A study's blocks as Dask tasks. Dask places them, and runs them again if a worker is lost."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, Self
from uuid import uuid4

from . import _native

# So many blocks wait even for a cluster that has no workers yet, which lets an adaptive one grow.
LEAST_ROOM = 32
BLOCKS_TO_A_THREAD = 4


@lru_cache(maxsize=2)
def _study(package: bytes) -> _native.Study:
    return _native.Study.unpack(package)


def _block(package: bytes, start: int, end: int) -> bytes:
    return _study(package).block(start, end)


@contextmanager
def _as_run_error() -> Iterator[None]:
    """Dask has errors of its own, as for a block that has lost too many workers or a closed client."""
    try:
        yield
    except (_native.InputError, _native.RunError):
        raise
    except Exception as error:
        raise _native.RunError(
            f"the cluster could not finish the study: {type(error).__name__}: {error}\n"
            "  help: look at the workers' logs and memory; with the same out, resume=True keeps the finished blocks"
        ) from error


class Cluster:
    """Finished blocks stay on the workers until their turn comes."""

    def __init__(self, client: Any, package: bytes, finished: Callable[[int], object]) -> None:
        self._client = client
        self._name = uuid4().hex
        # As a task it can be made again, where scattered data would be lost with its worker.
        with _as_run_error():
            self._package = client.submit(bytes, package, key=f"nailsim_study-{self._name}")
        self._blocks: deque[Any] = deque()
        self.finished = finished

    def room(self) -> int:
        with _as_run_error():
            threads: int = sum(self._client.nthreads().values())
        return max(LEAST_ROOM, BLOCKS_TO_A_THREAD * threads)

    def submit(self, start: int, end: int) -> None:
        key = (f"nailsim_block-{self._name}", start)
        with _as_run_error():
            self._blocks.append(self._client.submit(_block, self._package, start, end, key=key, priority=-start))

    def collect(self) -> bytes:
        with _as_run_error():
            block: bytes = self._blocks[0].result()
        self._blocks.popleft().release()
        return block

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        for future in [*self._blocks, self._package]:
            future.release()
