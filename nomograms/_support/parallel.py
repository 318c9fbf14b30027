"""Running a job on every core, with a progress bar."""

import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from multiprocessing import parent_process
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MOST_WORKERS = 4  # each holds Matplotlib in memory
_FEWEST_ITEMS = 6
_BAR = 30


def each(job: Callable[[Item], Result], items: Sequence[Item], doing: str) -> list[Result]:
    """`job` of every item, in order. Both must be picklable."""
    if parent_process():  # a worker, whose parent already fills the cores and shows the bar
        return [job(item) for item in items]
    results = []
    for result in _results(job, items):
        results.append(result)
        if len(items) >= _FEWEST_ITEMS:
            _show_progress(doing, len(results), len(items))
    return results


def _results(job: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    workers = min(os.cpu_count() or 1, _MOST_WORKERS)
    if len(items) < _FEWEST_ITEMS or workers == 1:
        yield from map(job, items)
        return
    from concurrent.futures import ProcessPoolExecutor

    # Only this process answers Ctrl-C.
    pool = ProcessPoolExecutor(
        workers, initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield from pool.map(job, items)
    finally:
        pool.shutdown(cancel_futures=True)


def _show_progress(doing: str, done: int, total: int) -> None:
    """A terminal gets a moving bar, and a log one line for each quarter."""
    filled = _BAR * done // total
    bar = f"{doing} [{'#' * filled:-<{_BAR}}] {done}/{total}"
    if sys.stderr.isatty():
        print(f"\r{bar}", end="\n" if done == total else "", file=sys.stderr, flush=True)
    elif 4 * done // total > 4 * (done - 1) // total:
        print(bar, file=sys.stderr, flush=True)
