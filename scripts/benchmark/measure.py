"""What each part of the benchmark gives, and how times are taken."""

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

COMMAND = str(Path(sys.executable).with_name("pump-expert"))
_GO_BETWEEN = """
import resource, subprocess, sys
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL)
print(status, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024)
"""


@dataclass(frozen=True)
class Measure:
    """With neither `most` nor `least`, it is for information."""

    name: str
    value: float
    unit: str
    detail: str = ""
    most: float | None = None
    least: float | None = None

    @property
    def target(self) -> str:
        if self.most is not None:
            return f"at most {self.most:g}"
        return "" if self.least is None else f"at least {self.least:g}"

    @property
    def is_missed(self) -> bool:
        too_high = self.most is not None and self.value > self.most
        return too_high or (self.least is not None and self.value < self.least)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def medians_in_turn(timers: Sequence[Callable[[], float]], rounds: int) -> list[float]:
    """Taken in turn, so that a busy spell slows all alike. A first round warms the caches."""
    times = [[timer() for timer in timers] for _ in range(rounds + 1)]
    return [statistics.median(column) for column in zip(*times[1:], strict=True)]


def run_measured(command: Sequence[str], environment: Mapping[str, str]) -> tuple[int, int, str]:
    """Its exit status, the most bytes that any one of its processes held, and its error stream.

    Linux counts a parent's peak into its child's, so a small process stands between.
    """
    between = [sys.executable, "-c", _GO_BETWEEN, *command]
    done = subprocess.run(between, env=environment, capture_output=True, text=True, check=True)
    status, memory = map(int, done.stdout.split())
    return status, memory, done.stderr


def percentile(values: Sequence[float], share: float) -> float:
    return sorted(values)[min(int(len(values) * share), len(values) - 1)]


def ms(duration: float) -> str:
    return f"{duration * 1000:,.{0 if duration >= 0.01 else 2}f} ms"


@contextmanager
def apart() -> Iterator[tuple[Path, dict[str, str]]]:
    """A folder, and an environment that keeps a command away from the user's own files."""
    with TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "knowledge").mkdir()
        environment = os.environ | {
            "PUMP_EXPERT_KNOWLEDGE": str(folder / "knowledge"),
            "PUMP_EXPERT_UNFINISHED": str(folder / "unfinished"),
            "TERM": "xterm-256color",
        }
        # An installed program has its bytecode.
        environment.pop("PYTHONDONTWRITEBYTECODE", None)
        # This process's own setting must not reach the programs that ours is compared with.
        environment.pop("OPENBLAS_NUM_THREADS", None)
        yield folder, environment
