"""Works a list's rows on every core, and gives their results in order."""

import os
import signal
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from itertools import islice
from multiprocessing import get_context

from expert.batch.duties import Duty, duty_of
from expert.batch.results import Job, RowResult, result_of
from expert.case.reading import read_case
from expert.files.sheets.reading import Sheet
from expert.runtime.process import tune_process
from knowledge.errors import InputError, bad_input
from knowledge.own import OwnKnowledge, using
from knowledge.units import UnitSystem, system_of_flow

# A worker takes about as long to start as this many rows do to work.
_ROWS_A_WORKER = 20
_ROWS_A_REPORT = 8
_ROWS_A_TURN = 5
_TURNS_AHEAD = 4
_ROWS_ASKED_FOR_UNITS = 20

_job: Job


def units_of(sheet: Sheet, own: OwnKnowledge) -> UnitSystem:
    """Those of its first flow, or else of its first sound case, so that all rows are alike."""
    places = [
        n for n, heading in enumerate(sheet.headings) if (heading.key or "").endswith(".flow")
    ]
    for flow in (row.cells[place] for row in sheet.rows for place in places):
        with suppress(ValueError):
            return system_of_flow(flow)
    for row in sheet.rows[:_ROWS_ASKED_FOR_UNITS]:
        with suppress(InputError), using(own):
            return read_case(duty_of(row, sheet.headings).document).units
    return "us"


def cores() -> int:
    usable = getattr(os, "sched_getaffinity", None)
    return len(usable(0)) if usable else os.cpu_count() or 1


def results(sheet: Sheet, job: Job, most_workers: int) -> Iterator[RowResult]:
    duties = (duty_of(row, sheet.headings) for row in sheet.rows)
    work = len(sheet.rows) * (_ROWS_A_REPORT if job.reports else 1)
    if (workers := min(most_workers, work // _ROWS_A_WORKER)) < 2:
        return (result_of(duty, job) for duty in duties)
    return _in_parallel(duties, job, workers, 1 if job.reports else _ROWS_A_TURN)


def _in_parallel(duties: Iterator[Duty], job: Job, workers: int, turn: int) -> Iterator[RowResult]:
    """Only a few turns are handed out ahead, so memory does not grow with the list."""
    pool = ProcessPoolExecutor(workers, get_context("spawn"), _start, (job,))
    waiting: deque[Future[list[RowResult]]] = deque()
    try:
        while some := list(islice(duties, turn)):
            waiting.append(pool.submit(_work, some))
            if len(waiting) > workers * _TURNS_AHEAD:
                yield from waiting.popleft().result()
        while waiting:
            yield from waiting.popleft().result()
    except BrokenProcessPool:
        message = "a worker was stopped, perhaps for want of memory. Try --jobs 1."
        raise bad_input("batch", message) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(job: Job) -> None:
    """The job is sent once: the catalogues are cached by the identity of its knowledge."""
    global _job
    _job = job
    tune_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _work(duties: Iterable[Duty]) -> list[RowResult]:
    return [result_of(duty, _job) for duty in duties]
