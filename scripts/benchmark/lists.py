"""The batch command on long lists, and on a large catalogue."""

import csv
import time
from collections.abc import Iterator, Mapping
from pathlib import Path

import tomli_w

from knowledge.pumps import built_in
from scripts.benchmark import duties
from scripts.benchmark.measure import COMMAND, Measure, apart, run_measured
from tui.statuses import NO_ANSWER

_CORES = 2


def batch(quick: bool) -> Iterator[Measure]:
    many = 10 if quick else 10_000
    few = many // 10
    with apart() as (folder, environment):
        short, _ = _run(few, folder, environment)
        long, memory = _run(many, folder, environment)
        (folder / "knowledge" / "more.toml").write_text(_nine_more_catalogues(), "utf-8")
        wide, _ = _run(few, folder, environment)
    yield Measure(f"A batch of {many:,} duties on {_CORES} cores", long, "s", most=180)
    yield Measure("Its largest process", memory / 1e6, "MB", most=300)
    for name, slower in (("rows", long), ("catalogue", wide)):
        detail = f"{slower:.1f} s against {short:.1f} s for {few:,}"
        yield Measure(f"Time for ten times the {name}", slower / short, "x", detail, most=10)


def _run(count: int, folder: Path, environment: Mapping[str, str]) -> tuple[float, int]:
    """Seconds, and the most memory that any one of its processes held."""
    listed, results = folder / "duties.csv", folder / "results.csv"
    with listed.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([duties.COLUMNS, *duties.rows(count)])
    command = [COMMAND, "batch", str(listed), "-o", str(results), "--jobs", str(_CORES)]
    start = time.perf_counter()
    status, memory, said = run_measured(command, environment)
    if status not in (0, NO_ANSWER) or "Traceback" in said:
        raise RuntimeError(f"batch failed: {said}")
    return time.perf_counter() - start, memory


def _nine_more_catalogues() -> str:
    """Made-up sizes of each built-in model, a hundredth apart."""
    models = [
        {
            "name": f"{model.name} plus {step}",
            "series": model.series.name,
            "displacement": f"{model.displacement * 1000 * (1 + step / 100):f} L/rev",
            "max_speed": f"{model.max_speed * 60:f} rpm",
            "max_pressure": f"{model.max_pressure:f} Pa",
            "ports": [f"{port:f} m" for port in model.ports],
            "source": "made up for the benchmark",
        }
        for model in built_in().models.values()
        for step in range(1, 10)
    ]
    return tomli_w.dumps({"format": 1, "pump": models})
