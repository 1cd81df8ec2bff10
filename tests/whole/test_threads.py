"""Threads that start together in a new process get what one thread gets. See threaded.py."""

import json
import os
import pickle
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
import tomli_w
from curve_files import SOUND
from random_cases import seeds
from rig_sheets import GAUGES, WATER, gauge_rows

import expert


@pytest.fixture(scope="module")
def worked_by(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cases")
    curve = [line.split(",") for line in SOUND.split("\n")]
    for name, rows in {"sheet": [GAUGES, *gauge_rows()], "curve": curve}.items():
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        book.save(folder / f"{name}.xlsx")
    point = {"flow": "50 m3/h", "head": "35 m", "static_head": "10 m"}
    for name, case in {
        "sheet": {"rig": {"file": "sheet.xlsx"}},
        "curve": {"duty": point, "pump": {"curve": {"file": "curve.xlsx"}}},
    }.items():
        (folder / f"{name}.toml").write_text(tomli_w.dumps({"fluid": WATER, **case}), "utf-8")

    def run(threads, seed=0):
        script = Path(__file__).with_name("threaded.py")
        done = subprocess.run(
            [sys.executable, script, str(seed), str(threads), folder],
            env={**os.environ, "PYTHONPATH": str(Path(expert.__file__).parents[1])},
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    return run


@pytest.fixture(scope="module")
def serial(worked_by):
    return worked_by(1)


def test_only_the_misspelled_case_is_refused(serial):
    [refusal] = [result for result in serial["digests"] if " " in result]
    assert "Did you mean viscosity?" in refusal


@pytest.mark.parametrize("seed", seeds(2))
def test_every_consultation_and_format_from_a_cold_start(worked_by, serial, seed):
    assert worked_by(12 if seed % 2 else 4, seed) == {**serial, "silenced": False}


def test_the_public_functions_can_be_sent_to_other_processes():
    assert pickle.loads(pickle.dumps(expert.select)) is expert.select
