"""Which pump each test is of, what its maker gives for it, and the speed that it is brought to."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median_low

from expert.advice import Amount
from expert.case.model import Case
from expert.case.pump import Unit
from expert.consultations.rig.columns import Columns
from expert.consultations.rig.entries import Entry
from expert.duty.liquid import Liquid
from expert.pumps.rotodynamic.running import Running
from knowledge.errors import bad_input, quoted
from knowledge.limits import TESTED_PUMPS
from knowledge.pump_names import model_spellings
from knowledge.pumps import Model, all_models
from knowledge.text import squashed


@dataclass(frozen=True)
class Setup:
    """`key` is the sheet's own name for the test, and `kind` is single, series, parallel or rotary.

    `unit` has the maker's curve, and `model` and `displacement` are a rotary pump's.
    """

    key: str
    name: str
    kind: str
    speed: Amount | None
    unit: Unit | None = None
    model: Model | None = None
    displacement: float | None = None
    borrows_power: bool = False  # from the maker's curve, as no row has the shaft's

    def maker(self, liquid: Liquid, speed: float | None = None) -> Running | None:
        """The maker's curve at this speed, or else at the test's."""
        if not (self.unit and (pump := self.unit.known)):
            return None
        speed = speed or (self.speed.value if self.speed else None)
        ratio = speed / pump.speed if speed and pump.speed else self.unit.speed_ratio
        return Running(pump, liquid, ratio, self.unit.diameter_ratio)


def setups_of(case: Case, entries: Sequence[Entry], columns: Columns) -> dict[str, Setup]:
    tests: dict[str, list[Entry]] = {}
    for entry in (each for each in entries if each.of_a_pump):
        tests.setdefault(entry.test, []).append(entry)
    TESTED_PUMPS.check(len(tests), "rig.readings")
    singles = [key for key, rows in tests.items() if rows[0].arrangement == "single"]
    units = _makers(case.pump.units, singles, columns)
    return {key: _setup(case, key, rows, units.get(key)) for key, rows in tests.items()}


def _makers(units: Sequence[Unit], tests: Sequence[str], columns: Columns) -> dict[str, Unit]:
    """By name; else one curve serves every test, and several go by their order."""
    names = {squashed(unit.known.name): unit for unit in units if unit.known and unit.known.name}
    paired = {test: names[squashed(test)] for test in tests if squashed(test) in names}
    if not paired:
        each = [units[0]] * len(tests) if len(units) == 1 else units
        paired = dict(zip(tests, each, strict=True)) if len(each) == len(tests) else {}
        if len(paired) > 1:
            how = "The one maker's curve is set against every pump."
            by_order = "The maker's curves are paired with the sheet's pumps in their order."
            columns.assume("pump.curve.name", how if len(units) == 1 else by_order)
    for test in (test for test in tests if units and test not in paired):
        text = f"No maker's curve has the name {quoted(test)}, so that pump is set against none."
        columns.assume("pump.curve.name", text)
    return paired


def _setup(case: Case, key: str, rows: Sequence[Entry], unit: Unit | None) -> Setup:
    pump, rig = case.pump, case.rig
    model = None
    if not pump.known:
        in_sheet = model_spellings().get(squashed(rows[0].cells.get("pump", "")))
        model = all_models().get(in_sheet or pump.model or "")
    displacement = rig.displacement.value if rig.displacement else model and model.displacement
    if pump.asked_family == "rotary" and not displacement:
        cure = 'Give the model, or rig.displacement, such as "0.153 gal/rev".'
        raise bad_input("pump.model", f"is missing: slip needs the displacement. {cure}")
    speeds = [read for row in rows if (read := row.values.get("speed"))]
    if displacement and not speeds:
        cure = "Add a column Speed (rpm), or --speed."
        raise bad_input("rig.speed", f"is missing: slip needs the pump's speed. {cure}")
    known = unit.known if unit else None
    of_maker = known.speed * unit.speed_ratio if unit and known and known.speed else None
    stated = rig.rated_speed.value if rig.rated_speed else of_maker
    stated = stated or (None if pump.known else pump.asked_speed)
    value = stated or (median_low(speeds) if speeds else None)
    speed = Amount(value, "given" if speeds else "assumed") if value else None
    name = key or (model.name if model else known.name if known else "") or "The pump"
    if displacement:
        return Setup(key, name, "rotary", speed, None, model, displacement)
    is_read = any(row.cells.keys() & {"torque", "shaft_power"} for row in rows)
    return Setup(key, name, rows[0].arrangement, speed, unit, borrows_power=not is_read)
