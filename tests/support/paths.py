"""Where the checkout keeps what tests of several folders read."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
STORED = ROOT / "tests" / "stored"
