"""Run as a script, so that nothing is imported, built or cached before the threads start.

It prints a digest of each job's result. The arguments are a seed, the number of threads, and the
folder that holds `sheet.toml` and `curve.toml`.
"""

import faulthandler
import hashlib
import json
import random
import re
import sys
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import expert

STORED = Path(__file__).parents[1] / "stored"
EXAMPLES = Path(expert.__file__).parents[1] / "knowledge" / "data" / "examples"
PLANT, CURVES = STORED / "format-1-knowledge", STORED / "format-1-curves"
# What a PDF says of when it was made, and the identifiers that follow from that.
OF_ITS_MAKING = re.compile(rb"D:\d{14}|\d{4}-\d\d-\d\dT[\d:]{8}|[\w+/]{22}==")
A_DEADLOCK = 240


def jobs(folder):
    misspelled = {"fluid": {"viscosty": "1 cP"}, "pump": {"model": "FKL 5O"}}
    return [
        ("select", EXAMPLES / "fristam-3.toml", "us", None, "text"),
        ("select", EXAMPLES / "fristam-3.toml", "metric", PLANT, "html"),
        ("select", EXAMPLES / "deep-well.toml", "us", CURVES, "json"),
        ("select", misspelled, "us", PLANT, "text"),
        ("system", EXAMPLES / "two-pumps.toml", "metric", CURVES, "pdf"),
        ("system", folder / "curve.toml", "us", None, "md"),
        ("diagnose", EXAMPLES / "starved.toml", "metric", PLANT, "md"),
        ("diagnose", EXAMPLES / "below-curve.toml", "us", None, "pdf"),
        ("energy", EXAMPLES / "cooling-water.toml", "us", CURVES, "html"),
        ("energy", EXAMPLES / "syrup-bypass.toml", "metric", None, "json"),
        ("rig", EXAMPLES / "rig-rotary.toml", "us", PLANT, "text"),
        ("rig", folder / "sheet.toml", "metric", None, "json"),
    ]


def digest(consultation, case, units, knowledge, form):
    try:
        advice = getattr(expert, consultation)(case, units=units, knowledge=knowledge)
    except expert.InputError as error:
        return str(error)
    report = expert.render(advice, form)
    content = OF_ITS_MAKING.sub(b"", report) if form == "pdf" else report.encode()
    return hashlib.sha256(content).hexdigest()


def main(seed, threads, folder):
    faulthandler.dump_traceback_later(A_DEADLOCK, exit=True)
    sys.setswitchinterval(1e-5)
    work = list(enumerate(jobs(folder)))
    random.Random(seed).shuffle(work)
    with ThreadPoolExecutor(threads, initializer=threading.Barrier(threads).wait) as pool:
        results = {number: pool.submit(digest, *job) for number, job in work}
    silenced = [each for each in warnings.filters if each[:4] == ("ignore", None, Warning, None)]
    digests = [results[number].result() for number in sorted(results)]
    print(json.dumps({"digests": digests, "silenced": bool(silenced)}))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), Path(sys.argv[3]))
