"""Access to the data files that ship with the package."""

import csv
from pathlib import Path
from typing import Any

import tomli

DATA = Path(__file__).parent / "data"


def toml_data(name: str | Path) -> dict[str, Any]:
    """tomli is tomllib compiled, which saves a tenth of a cold start."""
    return tomli.loads((DATA / name).read_text("utf-8"))


def toml_folder(name: str) -> list[dict[str, Any]]:
    """Each of its files, in the order of their names."""
    return [toml_data(path) for path in sorted((DATA / name).glob("*.toml"))]


def csv_data(name: str) -> list[dict[str, str]]:
    """Rows without their empty cells. Lines that start with # are comments."""
    lines = (DATA / name).read_text("utf-8").splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return [{column: cell for column, cell in row.items() if cell} for row in rows]
