"""Reads the Pump Selection Toolkit's database, db/db-v1.5.csv, which is not part of the project."""

import csv
from dataclasses import dataclass, field
from pathlib import Path

from expert.calc.efficiency import us_specific_speed
from expert.pumps.rotodynamic.efficiency import Build
from knowledge.text import squashed

NEEDED = ("Q", "H", "Stages", "Speed", "Efficiency")
COLUMNS = (*NEEDED, "Type", "Viscosity", "BEP", "NPSHR", "Vendor")
THICKEST_CP = 10


@dataclass(frozen=True)
class Pump:
    """One data sheet's rated point, in SI. A maker's repeats of one point compare equal."""

    maker: str
    flow: float
    head: float
    speed: float
    efficiency: float
    stages: int = field(compare=False)
    api_type: str = field(compare=False)
    best_flow: float | None = field(compare=False)
    npshr: float | None = field(compare=False)

    @property
    def stage_head(self) -> float:
        return self.head / self.stages

    @property
    def specific_speed(self) -> float:
        return us_specific_speed(self.flow, self.stage_head, self.speed)

    @property
    def is_suspended(self) -> bool:
        return self.api_type.startswith("VS")

    @property
    def build(self) -> Build:
        if self.api_type in ("VS1", "VS6"):
            return "bowl"
        if self.stages > 1:
            return "multistage"
        return "double suction" if self.api_type.startswith("BB") else "end suction"

    @property
    def flow_per_eye(self) -> float:
        return self.flow / 2 if self.build == "double suction" else self.flow

    @property
    def shows_plain_inlet(self) -> bool:
        """Other types may have an inducer, an unstated second eye or a datum far from the eye."""
        return self.api_type in ("OH1", "OH2", "OH3", "BB1") and self.npshr is not None


def read_pumps(path: Path) -> list[Pump]:
    """The complete rows on thin liquids, without repeats."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = csv.DictReader(file, restval="")
        if missing := [name for name in COLUMNS if name not in (rows.fieldnames or ())]:
            raise ValueError(f"it has no column {', '.join(missing)}")
        complete = [row for row in rows if all(row[name] for name in NEEDED)]
    thin = (row for row in complete if float(row["Viscosity"] or 0) <= THICKEST_CP)
    return list(dict.fromkeys(map(_pump, thin)))


def _pump(row: dict[str, str]) -> Pump:
    return Pump(
        maker=squashed(row["Vendor"]),
        flow=float(row["Q"]) / 3600,
        head=float(row["H"]),
        speed=float(row["Speed"]) / 60,
        efficiency=float(row["Efficiency"]) / 100,
        stages=int(row["Stages"]),
        api_type=row["Type"].strip(),
        best_flow=float(row["BEP"]) / 3600 if row["BEP"] else None,
        npshr=float(row["NPSHR"]) if row["NPSHR"] else None,
    )
