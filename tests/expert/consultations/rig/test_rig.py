"""The reduction of readings, against figures that are published or worked by hand."""

import math

import pytest
from by_hand import check_steps
from cases import assumed, near, recording_rules, rules_of
from paths import STORED
from rig_sheets import FLOWS, GAUGES, MAKER, analyse, case, flags, gauge_rows, head, power

import expert
from expert.interview.conversation import Conversation
from expert.reference.lookup import look_up
from knowledge.examples import find_example
from knowledge.valve_tables import all_valves
from rules.loader import built_in_rules

STAGES = ("rig-supply", "rig-row", "rig-result")
HEADS = ["Flow (gpm)", "Head (ft)"]
VALVE = ["Valve opening (%)", "Flow (gpm)", "Valve drop (psi)"]
ROTARY = {"pump": {"model": "5050"}}


def one(rig=(), tables=(), **cells):
    """A single row of 100 gpm at 90 ft, whose water power is 2.276 hp."""
    row = {"Flow (gpm)": 100, "Head (ft)": 90} | {k.replace("_", " "): v for k, v in cells.items()}
    row = {key: cell for key, cell in row.items() if cell is not None}
    return case(row, [list(row.values())], rig=rig, **dict(tables))


def reading(*args, **cells):
    return expert.rig(one(*args, **cells)).rig.readings[0]


def test_the_published_head_of_measur():
    gauges = {"suction_height": "5 ft", "suction_bore": "17.9 in", "suction_k": 1}
    gauges |= {"discharge_height": "1 ft", "discharge_bore": "15 in", "discharge_k": 1}
    advice = analyse(GAUGES[:3], [[2000, 5, 50]], rig=gauges, fluid={})
    assert advice.rig.readings[0].head.value == pytest.approx(100.4, abs=0.05)
    assert check_steps(advice)["H"].value == advice.rig.readings[0].head.value


def test_velocity_heads_and_losses_each_count():
    # 400 gpm is 10.21 ft/s in 4 in and 18.16 ft/s in 3 in: 1.621 and 5.123 ft.
    gauges = {"suction_bore": "4 in", "discharge_bore": "3 in", "suction_k": 0.5, "discharge_k": 2}
    [row] = analyse(GAUGES[:3], [[400, "10 inHg vacuum", 20]], rig=gauges).rig.readings
    assert row.head.value == near(46.18 + 11.34 + 3 * 5.123 - 0.5 * 1.621, 1e-3)
    assert row.npsha.value == near(33.93 - 11.34 + 0.5 * 1.621 - 0.59, 1e-3)


def test_an_absolute_gauge_is_read_against_the_barometer():
    columns = ["Flow (gpm)", "Suction (psia)", "Discharge (psig)", "Barometer (psia)"]
    [row] = analyse(columns, [[100, 10, 20, 12]]).rig.readings
    assert (row.head.value, row.npsha.value) == (near(22 * 2.309, 1e-3), near(22.5, 2e-3))


def test_an_open_suction_takes_the_place_of_its_gauge():
    columns = ["Flow (gpm)", "Discharge (psig)"]
    [row] = analyse(columns, [[100, 20]], suction={"elevation": "-8 ft"}).rig.readings
    assert (row.head.value, row.npsha.value) == (near(54.18, 1e-3), near(25.34, 1e-3))


def test_the_three_powers_and_efficiencies():
    row = reading(Speed=1750, Torque="120 in-lb", Volts=460, Amps=4.5, PF=0.8, Phases=3)
    electric = math.sqrt(3) * 460 * 4.5 * 0.8 / 745.7
    figures = (row.water_power, row.shaft_power, row.electric_power)
    assert [each.value for each in figures] == near([9000 / 3960, 3.332, electric], 1e-3)
    figures = (row.pump_efficiency, row.motor_efficiency, row.overall_efficiency)
    assert [each.value for each in figures] == near([68.2, 86.6, 59.1], 2e-3)


@pytest.mark.parametrize(
    ("cells", "watts", "rule"),
    [
        ({"Volts": 230, "PF": 0.9}, None, "rig.no-phases"),
        ({"Volts": 230, "Phases": 1}, None, "rig.no-power-factor"),
        ({"Volts": 115, "PF": "90 %"}, 115 * 30 * 0.9, "rig.single-phase"),
        ({"Volts": 400, "PF": 0.9}, math.sqrt(3) * 400 * 30 * 0.9, "rig.three-phase"),
    ],
)
def test_neither_phases_nor_power_factor_is_guessed_in_silence(cells, watts, rule):
    advice = expert.rig(one(Amps=30, **cells), units="metric")
    electric = advice.rig.readings[0].electric_power
    assert (electric and electric.value * 1000) == (watts and near(watts, 1e-5))
    assert rule in rules_of(each for each in advice.findings if each.severity == "warning")


def test_the_fit_finds_the_best_point_of_the_formula():
    [test] = analyse(pump=MAKER).rig.tests
    best = max(range(1, 2800), key=lambda n: n * head(n / 10) / power(n / 10)) / 10
    assert test.best_point.flow.value == near(best, 0.005)
    assert test.best_point.efficiency.value == near(best * head(best) / 39.6 / power(best), 0.002)
    assert test.maker_best_point.flow.value == near(best, 0.05)
    assert test.head_ratio.value == near(100, 1e-4)


def test_readings_at_two_speeds_make_one_curve_at_the_makers():
    rows = gauge_rows(FLOWS[::2], speed=1450) + gauge_rows(FLOWS[1::2], speed=1900)
    advice = analyse(rows=rows, pump=MAKER)
    [test] = advice.rig.tests
    assert (test.speed.value, flags(advice)) == (1750, {})
    for point in test.curve:
        assert point.head.value == near(head(point.flow.value), 1e-3)
        assert point.shaft_power.value == near(power(point.flow.value), 1e-3)


def test_with_no_torque_the_makers_power_is_used_and_called_an_estimate():
    row = analyse(GAUGES[:4], [r[:4] for r in gauge_rows()], pump=MAKER).rig.readings[3]
    assert (row.shaft_power.value, row.shaft_power.basis) == (near(4.4, 1e-3), "estimated")


def changed(row, column, factor, rows=None):
    rows = rows or gauge_rows()
    rows[row - 1][column] *= factor
    return rows


@pytest.mark.parametrize(
    ("column", "factor", "flag"), [(4, 0.3, "impossible"), (2, 0.7, "doubtful"), (4, 2, "doubtful")]
)
def test_a_false_row_is_shown_and_flagged_but_moves_no_fit(column, factor, flag):
    advice, [clean] = analyse(rows=changed(4, column, factor)), analyse().rig.tests
    [test] = advice.rig.tests
    assert (flags(advice), test.rows_left_out, len(advice.rig.readings)) == ({4: flag}, (4,), 8)
    assert test.best_point.efficiency.value == near(clean.best_point.efficiency.value, 1e-3)
    assert "left out of every fit and of anything saved: row 4." in expert.render(advice)


def together(series=1.0, parallel=1.0, alone=True):
    rows = [["P1", q, head(q)] for q in FLOWS] + [["P2", q, 0.8 * head(q)] for q in FLOWS]
    both = [["Series", q, series * 1.8 * head(q)] for q in FLOWS]
    for h in (95, 85, 75, 65, 50, 35):
        flow = math.sqrt((100 - h) * 1000) + math.sqrt(max(100 - h / 0.8, 0) * 1000)
        both.append(["Parallel", flow, parallel * h])
    return case(["Pump", *HEADS], rows * alone + both)


def test_series_adds_heads_and_parallel_adds_flows():
    advice = expert.rig(together(series=0.9))
    ratios = {test.kind: test.head_ratio and test.head_ratio.value for test in advice.rig.tests}
    assert ratios == {"single": None, "series": near(90, 1e-3), "parallel": near(100, 2e-3)}
    assert flags(advice) == {}


def test_a_valves_cv_and_k():
    advice = analyse(VALVE, [[0, 0, 30], [50, 10, 4], [100, 30, 9]], rig={"valve_bore": "1 in"})
    assert [row.cv.value for row in advice.rig.readings] == near([0, 5, 10], 1e-6)
    assert [row.k and row.k.value for row in advice.rig.readings[1:]] == near([35.6, 8.91], 2e-3)
    assert check_steps(advice)["K"].value == advice.rig.readings[2].k.value


def test_cv_allows_for_the_liquids_gravity_and_for_gauges_either_side():
    columns = ["Opening (%)", "Flow (gpm)", "Inlet (psig)", "Outlet (psig)"]
    advice = analyse(columns, [[50, 10, 30, 21]], fluid={"specific_gravity": 1.44})
    assert (advice.rig.readings[0].cv.value, advice.rig.tests) == (near(4, 1e-6), ())


def in_a_system(static="20 ft", marked=200):
    rows = [[q, head(q), "yes" * (q == marked)] for q in FLOWS]
    duty = {"flow": "200 gpm", "head": "60 ft", "static_head": static}
    return case([*HEADS, "Operating point"], rows, duty=duty)


def test_the_predicted_point_is_set_against_the_marked_row():
    [point] = expert.rig(in_a_system(marked=160)).rig.operating_points
    assert (point.predicted_flow.value, point.predicted_head.value) == near((200, 60), 1e-4)
    assert (point.row, point.measured_flow.value) == (5, 160)


def test_a_valve_that_was_read_is_part_of_its_rows_system():
    rows = [[q, head(q), (head(q) - 30) / 2.30897 if q in (80, 200) else ""] for q in FLOWS]
    advice = analyse([*HEADS, "Valve drop (psi)"], rows, discharge={"elevation": "30 ft"})
    assert [p.predicted_flow.value for p in advice.rig.operating_points] == near([80, 200], 1e-4)


def rotary(flow, hp=5.0):
    columns = ["Speed (rpm)", "Flow (gpm)", "dP (psi)", "Shaft power (hp)"]
    return case(columns, [[400, flow, 100, hp]], **ROTARY)


def test_a_rotary_pumps_slip_and_viscous_power():
    advice = expert.rig(rotary(50))
    [row] = advice.rig.readings
    assert row.slip.value == near(0.153 * 400 - 50, 1e-6)
    assert row.viscous_power.value == near(5 - 61.2 * 100 / 1714.3, 1e-3)
    assert check_steps(advice)["Pv"].value == row.viscous_power.value


def valve(rows=([50, 10, 4], [100, 30, 9]), fluid=(), **rig):
    return case(VALVE, list(rows), rig=rig, fluid=dict(fluid))


def with_maker(rows=None, **curve):
    return case(rows=rows, pump={"curve": MAKER["curve"] | curve})


GAUGED = {"Head (ft)": None, "Discharge": "40 psig"}
SETTING_OFF = {
    "single-phase": one(Volts=115, Amps=30),
    "three-phase": one(Volts=460, Amps=5),
    "no-phases no-power-factor few-flows": one(Volts=230, Amps=9),
    "no-voltage": one(Amps=9),
    "unreadable left-out": case(HEADS, [[10, 50], ["ten", 40]]),
    "pump-over-unity nothing-sound": one(BHP=2),
    "motor-over-unity": one(BHP=5, kW=3),
    "overall-over-unity": one(kW=1),
    "no-power": one(kW=0),
    "stopped": one(Speed=0),
    "negative-head": one(**{"Head (ft)": -5}),
    "no-head": case(HEADS, [[0, 0]]),
    "below-vacuum": one(Suction="-16 psig", **GAUGED),
    "boiling": one(Suction="-14.6 psig", **GAUGED),
    "cavitating": one((), {"pump": MAKER}, Suction="-12 psig", **GAUGED),
    "thin-npsh": one((), {"pump": MAKER}, Suction="-9.5 psig", **GAUGED),
    "pump-too-good": one(BHP=2.33),
    "overall-too-good": one(kW=1.8),
    "meters-disagree": one(kW=3, Volts=460, Amps=5, PF=0.8, Phases=1),
    "lacks-speed": case([*HEADS, "RPM"], [[1, 9, 900], [2, 8, 910], [3, 7]]),
    "over-displacement": rotary(70),
    "below-work": rotary(30, hp=3),
    "slips": rotary(50),
    "slips-more": rotary(5),
    "valve-gains": valve([[50, 10, 0]]),
    "stray": case(rows=changed(4, 2, 0.7)),
    "no-drop": one(Opening=50),
    "set-aside": one(Torque=100),
    "idle-torque": one(Torque="100 in-lb"),
    "no-suction": one(**GAUGED),
    "thin-curve best-at-end": case(rows=gauge_rows(FLOWS[:4])),
    "scattered no-best": case(HEADS, [[q, head(q) + 9 * (-1) ** n] for n, q in enumerate(FLOWS)]),
    "rising": case(HEADS, [[q, 20 + q] for q in FLOWS]),
    "brought-to-speed as-the-maker enough-npsh": with_maker(gauge_rows(speed=1700)),
    "far-from-speed": with_maker(gauge_rows(speed=1150)),
    "viscous": case(fluid={"viscosity": "300 cP"}),
    "borrowed-power": one((), {"pump": MAKER}, kW=2.5),
    "below-the-maker less-efficient": with_maker(gauge_rows(heads=0.85)),
    "above-the-maker more-power": with_maker(gauge_rows(heads=1.1, powers=1.2)),
    "other-shape": with_maker(head=[head(q) + (140 - q) / 10 for q in FLOWS]),
    "no-overlap": with_maker(flow=[q + 300 for q in FLOWS], power=[50] * 8),
    "best-moved": with_maker(power=[3.2] * 3 + [9] * 5),
    "as-predicted below-predicted": together(series=0.9),
    "above-predicted": together(parallel=1.1),
    "no-prediction": together(alone=False),
    "cv-falls no-bore": valve([[50, 10, 4], [60, 8, 4]]),
    "cv-agrees": valve(valve_cv="globe 1 in"),
    "cv-differs": valve(valve_cv=20),
    "not-turbulent": valve(fluid={"viscosity": "100 cP"}, valve_bore="1 in"),
    "point-agrees": in_a_system(),
    "point-differs": in_a_system(marked=160),
    "point-unread": in_a_system(marked=None),
    "no-crossing": case(discharge={"elevation": "150 ft"}),
}


@pytest.mark.parametrize("names", SETTING_OFF)
def test_each_rule_fires_in_a_whole_consultation_and_is_reported(names):
    with recording_rules() as fired:
        advice = expert.rig(SETTING_OFF[names])
    assert {f"rig.{name}" for name in names.split()} <= fired & set(rules_of(advice.findings))
    assert "an unknown" not in expert.render(advice)
    check_steps(advice) if advice.status == "ok" else None


def test_no_rule_lacks_such_a_case():
    rules = {rule.id for stage in STAGES for rule in built_in_rules().stages[stage]}
    assert rules == {f"rig.{name}" for names in SETTING_OFF for name in names.split()}


@pytest.mark.parametrize("units", ["us", "metric"])
@pytest.mark.parametrize(("name", "false_row"), [("rig-lab", 5), ("rig-rotary", 10)])
def test_the_examples_are_labelled_flag_their_false_row_and_check_by_hand(name, false_row, units):
    advice = expert.rig(find_example(name).path, units=units)
    assert flags(advice) == {false_row: "impossible"}
    assert "synthetic" in advice.name
    assert {"H", "NPSHA", "Ps", "ηp"} <= check_steps(advice).keys()


def test_format_1_opens():
    path = STORED / "format-1-rig.toml"
    advice = expert.rig(path)
    assert (advice.units, flags(advice)) == ("metric", {5: "impossible", 9: "unreadable"})
    assert advice.rig.tests[0].head_ratio.value == near(100, 0.003)
    assert advice.rig.operating_points[0].predicted_flow.value == near(22, 0.05)
    assert Conversation(path).advice == advice


def test_a_bare_sheet_lists_what_it_assumes():
    expected = {"fluid.name", "fluid.temperature", "site.altitude", "pump.model"}
    expected |= {"rig.suction_height", "rig.discharge_height", "rig.discharge_bore"}
    assert expected <= set(assumed(analyse(fluid={})))


def rows_of(query):
    return [(row.label, *row.value.split()) for row in look_up(query, "us")[-1].items[:-1]]


def test_the_tables_can_be_looked_up():
    assert rows_of("1 in swing check valve")[1] == ("1 in", "24", "20.8", "1.55")
    assert ("5/8 in", "2.5", "1", "2", "0.5", "2.5") in rows_of("tube fittings")
    assert len(look_up("Cv table", "us")) == len(all_valves()) == 7
    assert rows_of("K 8.91 in 1 in")[0] == ("Cv", "10")


def test_no_cell_of_the_cv_table_is_shifted():
    for each in all_valves():
        assert list(each.cv.values()) == sorted(each.cv.values())
        # With either size a column out, this would be near 3 or 6.
        assert each.cv["2"] / each.cv["1"] == near(4.3, 0.05)


def test_the_tables_serve_in_piping():
    def friction(**pipe):
        pipes = {"bore": "0.5 in", "length": "10 ft"} | pipe
        document = {"fluid": {"name": "water"}, "duty": {"flow": "4 gpm"}}
        return expert.system(document | {"discharge": {"pipes": pipes}}).system.discharge_friction

    tabled = friction(cv="globe 1/2 in", tube_fittings={"size": "5/8 in", "elbow": 2, "bend_90": 1})
    assert tabled.value == near(friction(cv=3.64, length="16 ft").value, 1e-5)
    with pytest.raises(expert.InputError, match="no size that the table has"):
        friction(cv="globe 8 in")


def test_several_makers_curves_need_an_arrangement_only_to_be_run_together():
    tables = {
        "duty": {"flow": "200 gpm", "head": "60 ft"},
        "field": {"symptoms": "low flow"},
        "energy": {"profile": "200 gpm 100 h"},
    }
    pumps = {"curve": {**MAKER["curve"], "name": "A"}, "others": [MAKER]}
    rows = [["A", *row] for row in gauge_rows()]
    tested = case(["Pump", *GAUGES], rows, pump=pumps, **tables)
    assert expert.rig(tested).rig.tests[0].head_ratio.value == near(100, 1e-3)
    for consult in (expert.system, expert.diagnose, expert.energy):
        for document in (tested, {**tested, "rig": {}}):
            with pytest.raises(expert.InputError, match=r"pump\.arrangement: is missing"):
                consult(document)
