"""Each shape of curve file gives the figures that were written into it, or a message."""

import pickle
import random

import pytest
from curve_files import (
    EFFICIENCY,
    FLOW,
    HEAD,
    METRIC,
    NPSHR,
    POWER,
    SOUND,
    holds,
    read,
    read_curve_file,
    table,
    times,
)
from openpyxl import Workbook

from expert.files.curve_files.reading import MissingUnits
from knowledge.errors import InputError

GPM, FT, HP = 4.402868, 3.28084, 1.341022
SMALL = times(HEAD, 0.8)


def only(folder, text, **units):
    [pump], said = read(folder, text, **units)
    [impeller] = pump.impellers
    return impeller, said


def refusal(folder, text, **units):
    with pytest.raises(InputError) as error:
        read(folder, text, **units)
    return str(error.value)


def sizes(pump):
    return [round(impeller.diameter * 1000, 1) for impeller in pump.impellers]


@pytest.mark.parametrize(
    "headings",
    [
        "Flow (m3/h);Head (m);Efficiency (%);Power (kW);NPSHr (m)",
        "Q [m³/h];H [m];η [%];P2 [kW];NPSH3 [m]",
        "Q/(m³/h);H/m;eta/%;P/kW;NPSH/m",
        "flow_m3h;head_m;efficiency_pct;shaft_power_kw;npsh_required_m",
        "Vdot_m3ph;H_m;eta;P_kW;NPSH_R_m",
        "flow_rate_m3_per_h;total_head_m;pump_eff;P_shaft_kW;npshr_m",
        "FlowRate m3/hr;TotalHead m;Eff%;BrakePower kW;NPSHr m",
        "Qm3h;Hm (m);n (%);N (kW);NPSH",
        "Capacity, m3/h;TDH, m;Pump efficiency, %;BHP (kW);NPSH 3% (m)",
        "Q in m3/h;H in m;Eta in %;P2 in kW;NPSH3 in m",
        "Förderstrom [m³/h];Förderhöhe [m];Wirkungsgrad [%];Leistung [kW];NPSH erf. [m]",
        "Caudal (m3/h);Altura (m.c.a.);Rendimiento (%);Potencia (kW);NPSH requerido (m)",
        "Vazão (m³/h);Altura manométrica total (mca);Rendimento (%);Potência (kW);NPSHr (m)",
        "Débit (m³·h⁻¹);HMT (mCE);Rendement (%);Puissance (kW);NPSH requis (m)",
        "Flow;Head;Efficiency;Power;NPSHr\nm3/h;m;%;kW;m",
        "Flow (m3/h);Head (m);Eff (%);Power (kW);NPSH (m)\n-;m;%;kW;m",
        "Q;H;eta;P;NPSH\n[m3/h];[m];[-];[kW];[m]",
        "Pump test 12;;;;\n;;;;\n# Q (m3/h);H (m);Eff;Pump input power (kW);NPSH (m)",
        "m3/h;m;Efficiency;kW;NPSH",
    ],
)
def test_headings(tmp_path, headings):
    text = table(headings, FLOW, HEAD, EFFICIENCY, POWER, NPSHR, between=";")
    holds(only(tmp_path, text)[0], head=HEAD, efficiency=EFFICIENCY, power=POWER, npshr=NPSHR)


@pytest.mark.parametrize(
    ("flow", "by", "head", "over"),
    [
        ("Flow (US gpm)", GPM, "Head (ft)", FT),
        ("GPM", GPM, "Feet of head", FT),
        ("Flow (Imperial gpm)", GPM / 1.20095, "PSI", 1.42091),
        ("q_l_s", 1 / 3.6, "dp_kPa", 9.7968),
        ("Flow_m3s", 1 / 3600, "Pressure rise (Pa)", 9796.8),
        ("Q (ML/d)", 0.024, "hp (ft)", FT),
        ("Flow (kg/s)", 0.2775, "p_bar", 0.097968),
        ("Discharge (l/min)", 1000 / 60, "Δp [bar]", 0.097968),
    ],
)
def test_units_in_headings(tmp_path, flow, by, head, over):
    impeller, _ = only(tmp_path, table(f"{flow},{head}", times(FLOW, by), times(HEAD, over)))
    holds(impeller, head=HEAD)


@pytest.mark.parametrize(
    "other",
    [
        *("System", "System head (m)", "Static head (m)", "NPSHa (m)", "Suction pressure (bar)"),
        *("Motor power (kW)", "P1 (kW)", "Hydraulic power (kW)", "Overall efficiency (%)"),
        *("Power factor", "Flow velocity (m/s)", "Flow (%)", "Max flow (m3/h)", "Level (m)"),
        *("Head corrected (m)", "Pressure (psi)", "Point", "Temperature (C)", "n", "ID"),
    ],
)
def test_a_column_that_is_not_the_pumps_is_passed_over(tmp_path, other):
    text = table(f"Flow (m3/h),{other},Head (m)", FLOW, [1, 2, 3, 4, 5], HEAD)
    impeller, said = only(tmp_path, text)
    holds(impeller, head=HEAD)
    assert (impeller.power, impeller.efficiency, impeller.npshr) == (None, None, None)
    assert f'passed over: "{other}"' in said


def test_a_motors_size_is_no_curve_of_power(tmp_path):
    impeller, said = only(tmp_path, table("HP,Q (m3/h),H (m)", [15] * 5, FLOW, HEAD))
    assert impeller.power is None
    assert 'a rating, and was passed over: "HP"' in said


def test_junk_row_label_column_and_zeros_for_gaps(tmp_path):
    headings = (
        ",text,text,text,text,text\nkind,Flow (GPM),Head (ft),Efficiency (%),Pp (hp),NPSHr (ft)"
    )
    power, npshr = times([0, *POWER[1:]], HP), times([0, 0, *NPSHR[2:]], FT)
    text = table(headings, ["row"] * 5, times(FLOW, GPM), times(HEAD, FT), EFFICIENCY, power, npshr)
    impeller, said = only(tmp_path, text)
    holds(impeller, head=HEAD, efficiency=EFFICIENCY)
    holds(impeller, FLOW[1:], power=POWER[1:])
    holds(impeller, FLOW[2:], npshr=NPSHR[2:])
    assert "zeros were taken as gaps" in said


@pytest.mark.parametrize(
    ("rows", "flow", "head"),
    [
        ("0;6;2;all\n20;5,5\n80;4", [0, 20, 80], [6, 5.5, 4]),
        ("0;5;2;all\n100;4.999;\n200;4.998;", [0, 100, 200], [5, 4.999, 4.998]),
        ("0;50\n500;45\n1.000;30", [0, 500, 1000], [50, 45, 30]),
        ("1.000e+01;5.000e+01\n2.000e+01;4.000e+01", [10, 20], [50, 40]),
        ("40;45\n0;50\n80;30\n40;45\n20;49", [0, 20, 40, 80], [50, 49, 45, 30]),
        ("0;50\n40;45\n40;46\n80;30", [0, 40, 80], [50, 45.5, 30]),
        ("0;50\n20;-\n30;N/A\n35;nan\n40;45\n;44\nTotal;95\nTested on water", [0, 40], [50, 45]),
        ("0;50\n# 20;10\n40;45\nQ (m3/h);H (m);a;b\n80;30", [0, 40, 80], [50, 45, 30]),
        ("0;50\n40;38\n80;0", [0, 40, 80], [50, 38, 0]),
        ("0;50\n20;49\n40;45\n60;0", [0, 20, 40], [50, 49, 45]),
        ("0;0\n20;49\n40;45\n60;0\n80;0\n0;0", [20, 40], [49, 45]),
        ("-0.4;50\n40;45\n80;30\n99;-2\n-30;70", [0, 40, 80], [50, 45, 30]),
        ("0 m3/h;50 m\n40 m3/h;45 m", [0, 40], [50, 45]),
    ],
)
def test_rows(tmp_path, rows, flow, head):
    holds(only(tmp_path, f"Q (m3/h);H (m);a;b\n{rows}\n")[0], flow, head=head)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Q (m3/h),H (m)\n0,50\n20,4O\n40,45", 'row 3, "H (m)": read "4O"'),
        ("Q (m3/h),H (m)\n0,50\n20,49\n4O,45", 'row 4, "Q (m3/h)": read "4O"'),
        ("Q (m3/h),H (m)\n0,50\n20,#DIV/0!", 'read "#DIV/0!"'),
        ("Q (m3/h),H (m)\n0,50\n20,48,5", "row 3: has more cells"),
        ("Q (gpm),H (ft),Eff\n500,50\n1,000,45", "row 3: has more cells"),
        ("Q (m3/h) H (m) Eff P (kW)\n0 50 4\n20 49 45 6", "row 2: has 3 cells under 4"),
        ("Q (m3/h);H (m)\n1.500;50.125\n2.500;45.125", "--decimal"),
        ("Q (m3/h),H (m)\n0,50\n20,150 ft", "several units"),
        ("Q (m3/h),H (m),Eff\n0,50,0\n20,49,145", "outside 0 % to 100 %"),
        ("Q (m3/h),H (psia)\n0,50\n20,49", "absolute"),
        ("Q (m3/h),H (m)\n0,50\n20,49\n40,45\n0,30\n20,29\n40,25", "several curves"),
        ("Q (m3/h),H (m)\n0,50\n20,49\n40,45\n5,30\n25,29\n35,25", "several curves"),
        ("Q (m3/h),H (m)\n0,50", "no point with a flow and a head"),
        ("Q (m3/h),Efficiency\n10,50\n20,60", "no figures of a pump's head"),
        ("Q (m3/h),p_in (bar),p_out (bar)\n10,1,5\n20,0.9,4", "no figures of a pump's head"),
        ("Model,Max flow (gpm),Max head (ft)\nA,50,100\nB,80,120", "no table"),
        ("0,50,4\n20,49,6\n40,45,7", "no table"),
        ("Q (m3/h),H\n0,5 inHg vacuum", "not a unit of head"),
        ("Flow,Head\nHead (ft),5,10\nA gpm,43,34\n19,0", "no figures of a pump's head"),
        ("alpha,beta\n0,50\n20,49", "no table"),
        ("Dataset 0,,Dataset 1,\nX,Y,X,Y\n0,50,0,4\n20,49,20,6", "does not say what"),
        ("", "no table"),
        ("%PDF-1.7", "digitiser"),
    ],
)
def test_what_would_be_misread_is_refused(tmp_path, text, words):
    assert words in refusal(tmp_path, text)


@pytest.mark.parametrize(
    ("headings", "missing"),
    [
        ("Flow,Head,Eff,Power,NPSH", ("flow", "head", "power")),
        ("Flow (gpm),Head,Eff,BHP,NPSH", ("head",)),
        ("Flow (gpm),Head,Eff,Brake horsepower,NPSH", ("head",)),
        ("Flow (gpm x 100),Head (ft),Eff,BHP,NPSH", ("flow",)),
        ("Flow (1000 gpm),Head (ft),Eff,BHP,NPSH", ("flow",)),
        ("Flow (buckets),Head (ft),Eff,Power kW (hp),NPSH", ("flow", "power")),
        ("Flow (gpm),Head (psi),Eff,BHP,NPSH", ("npshr",)),
    ],
)
def test_units_are_never_guessed(tmp_path, headings, missing):
    with pytest.raises(MissingUnits) as error:
        read(tmp_path, table(headings, FLOW, HEAD, EFFICIENCY, POWER, NPSHR))
    assert error.value.missing == missing
    assert pickle.loads(pickle.dumps(error.value)).missing == missing


def test_given_units_fill_in_but_do_not_overrule(tmp_path):
    holds(only(tmp_path, SOUND, flow="m³/hr", diameter="in")[0], head=HEAD)
    assert "states power in kW, but hp was given" in refusal(tmp_path, SOUND, power="hp")
    assert "units.flow" in refusal(tmp_path, SOUND, flow="ft")
    assert "Did you mean power" in refusal(tmp_path, SOUND, powr="kW")


@pytest.mark.parametrize("heading", ["eta", "Efficiency (%)"])
def test_efficiency_as_a_fraction(tmp_path, heading):
    text = table(f"Q,H,{heading}", FLOW, HEAD, times(EFFICIENCY, 0.01))
    impeller, said = only(tmp_path, text, **METRIC)
    holds(impeller, efficiency=EFFICIENCY)
    assert "0.5 was read as 50 %" in said


@pytest.mark.parametrize("between", [", ", "; ", "\t", "   "])
@pytest.mark.parametrize("top", ["", "x{}y", "x{}Curve1", "Traced from page 4"])
def test_two_columns_from_a_digitiser(tmp_path, between, top):
    text = table(top.format(between), FLOW, HEAD, between=between)
    impeller, said = only(tmp_path, text if "," in between else text.replace(".", ","), **METRIC)
    holds(impeller, head=HEAD)
    assert "no heading says head" in said


def datasets(curves):
    """As WebPlotDigitizer exports them."""
    rows = [",".join(f"{name}," for name in curves), ",".join("X,Y" for _ in curves)]
    for n in range(max(len(flows) for flows, _ in curves.values())):
        pairs = (f"{q[n]},{v[n]}" if n < len(q) else "," for q, v in curves.values())
        rows.append(",".join(pairs))
    return "\n".join(rows)


@pytest.mark.parametrize(
    "names",
    [
        "210_1_headxflow|230_1_headxflow|all_1_npshxflow|230_1_powerxflow|210_1_effxflow",
        "210_headxflow|230_headxflow|all_npshxflow|230_powerxflow|210_effxflow",
        "Head 210mm|Head 230mm|NPSHr|Power 230 mm|Efficiency 210 mm",
        "210 mm|230 mm|NPSH|P2 230mm|eta 210mm",
        "QH Ø210|QH Ø230|Q-NPSH|Q-P Ø230|Q-eta Ø210",
    ],
)
def test_a_digitisers_datasets(tmp_path, names):
    shapes = [(FLOW[:4], SMALL), (FLOW, HEAD), (FLOW, NPSHR), (FLOW, POWER), (FLOW[:3], EFFICIENCY)]
    text = datasets(dict(zip(names.split("|"), shapes, strict=True)))
    [pump], _ = read(tmp_path, text, **METRIC)
    large, small = pump.impellers
    assert sizes(pump) == [230, 210]
    holds(large, head=HEAD, power=POWER, npshr=NPSHR)
    holds(small, FLOW[:4], head=SMALL[:4])
    holds(small, FLOW[:3], efficiency=EFFICIENCY[:3])
    holds(small, npshr=NPSHR)
    assert (small.power, large.efficiency) == (None, None)


def test_pairs_whose_y_comes_first(tmp_path):
    text = table(",head,,power\nY,X,Y,X", HEAD, FLOW, POWER, times(FLOW, 0.9))
    impeller, _ = only(tmp_path, text, **METRIC)
    holds(impeller, head=HEAD)
    holds(impeller, times(FLOW, 0.9), power=POWER)


def test_counts_of_stages_make_pumps_of_their_own(tmp_path):
    curves = {"107_2_headxflow": HEAD, "107_4_headxflow": times(HEAD, 2), "99_4_headxflow": SMALL}
    text = datasets({name: (FLOW, v) for name, v in (curves | {"all_1_npshxflow": NPSHR}).items()})
    pumps, _ = read(tmp_path, text, **METRIC)
    found = [(pump.name, pump.stages, sizes(pump)) for pump in pumps]
    assert found == [("cx 2-stage", 2, [107]), ("cx 4-stage", 4, [107, 99])]
    holds(pumps[1].impellers[0], head=times(HEAD, 2), npshr=NPSHR)


@pytest.mark.parametrize("name", ["70%", "eff 70", "Efficiency 70 %", "System"])
def test_a_line_of_equal_efficiency_is_no_curve(tmp_path, name):
    text = datasets({"230 mm": (FLOW, HEAD), name: ([30, 40, 50], [47, 35, 42])})
    impeller, said = only(tmp_path, text, **METRIC)
    assert impeller.efficiency is None
    assert f'passed over: "{name}"' in said


def test_dense_noisy_points_are_thinned_onto_their_curve(tmp_path):
    noise = random.Random(1)
    flows = [n / 40 for n in range(3200)]
    text = table("", flows, [50 - q * q / 320 + noise.uniform(-0.3, 0.3) for q in flows])
    impeller, said = only(tmp_path, text, **METRIC)
    head = impeller.head
    assert (len(head.flow), head.flow[0], round(head.flow[-1] * 3600)) == (40, 0, 80)
    true = [50 - (q * 3600) ** 2 / 320 for q in head.flow]
    assert head.values[1:-1] == pytest.approx(true[1:-1], abs=0.07)
    assert "averaged" in said


@pytest.mark.parametrize(
    "headings",
    [
        "Flow (m3/h),Head 210 mm (m),Head 230 mm (m)",
        "Q_m3h,H_210_m,H_230_m",
        "Q (m3/h),H Ø210 [m],H Ø230 [m]",
        "Flow (m3/h),Head (m) D=210mm,Head (m) D=230mm",
        "Flow,Head (m),\nm3/h,210 mm,230 mm",
        "Flow (m3/h),Head (m),\n,210,230",
        ",Head (m),\nFlow (m3/h),210,230",
        ",Impeller diameter (mm),\nFlow (m3/h),210,230",
        "Head (m) by impeller\nFlow (m3/h),210 mm,230 mm",
        "Flow (m3/h),210,230",
    ],
)
def test_a_column_of_head_for_each_diameter(tmp_path, headings):
    [pump], _ = read(tmp_path, table(headings, FLOW, [*SMALL[:4], ""], HEAD), head="m")
    assert sizes(pump) == [230, 210]
    holds(pump.impellers[0], head=HEAD)
    holds(pump.impellers[1], FLOW[:4], head=SMALL[:4])


def test_a_power_with_no_diameter_is_not_lent_to_smaller_impellers(tmp_path):
    text = table('GPM,Head 8.5" (ft),Head 9-1/2 in (ft),BHP', FLOW, SMALL, HEAD, POWER)
    [pump], said = read(tmp_path, text)
    assert sizes(pump) == [241.3, 215.9]
    assert [bool(impeller.power) for impeller in pump.impellers] == [True, False]
    assert "largest impeller only" in said


@pytest.mark.parametrize(
    ("headings", "names"),
    [
        ("Q,H 2900 rpm,H 2600 rpm", ["cx 2900 rpm", "cx 2600 rpm"]),
        ("Q,Head 60 Hz,Head 50 Hz", ["cx 60 Hz", "cx 50 Hz"]),
        ("Q,H 100%,H 90%", ["cx 100%", "cx 90%"]),
        ("Q,H1,H2", ["cx 1", "cx 2"]),
        ("Q,Pump A,Pump D", ["cx A", "cx D"]),
        ("Q,Pump 101 head,Pump 102 head", ["cx pump 101", "cx pump 102"]),
        ("Q,P-101 head,P-102 head", ["cx P-101", "cx P-102"]),
        ("Q,CX 100 head,CR 10-5 head", ["cx CX 100", "cx CR 10-5"]),
        ("Q,H_101,H_102", ["cx 101", "cx 102"]),
    ],
)
def test_a_column_of_head_for_each_pump(tmp_path, headings, names):
    pumps, _ = read(tmp_path, table(headings, FLOW, HEAD, SMALL), **METRIC)
    assert [pump.name for pump in pumps] == names
    holds(pumps[0].impellers[0], head=HEAD)
    holds(pumps[1].impellers[0], head=SMALL)


@pytest.mark.parametrize(
    "text",
    [
        table("Pump A,,Pump B,\nQ,H,Q,H", FLOW, HEAD, times(FLOW, 2), HEAD),
        table("Q_A,Q_B,H_A,H_B", FLOW, times(FLOW, 2), HEAD, HEAD),
        table("Head,Flow A,Flow B", HEAD, FLOW, times(FLOW, 2)),
        table("Pump A\nQ,H", FLOW, HEAD)
        + table("\nPump B\nQ,H", times(FLOW, 2), HEAD)
        + table("\nSystem curve\nQ,H", FLOW, HEAD[::-1]),
    ],
)
def test_each_pump_keeps_its_own_flows(tmp_path, text):
    (one, other), _ = read(tmp_path, text, **METRIC)
    assert (one.name, other.name) == ("cx A", "cx B")
    holds(one.impellers[0], head=HEAD)
    holds(other.impellers[0], times(FLOW, 2), head=HEAD)


def test_a_long_table(tmp_path):
    rows = ["Maker,Model,Type,Speed (rpm),Impeller,Q (m3/h),H (m),Note"]
    curves = [("CX 40", 2900, "210 mm", SMALL), ("CX 40", 2900, "230 mm", HEAD)]
    curves += [("CX 40", 1450, "230 mm", times(HEAD, 0.25)), ("CX 50", 2900, "9 in", HEAD)]
    for model, speed, size, heads in curves:
        leads = [f"Example Works,{model},end suction,{speed},{size}", *[",,,,"] * 4]
        rows.append(table("", leads, FLOW, heads, ["shut-off", "", "", "best", ""]))
    rows.append("Total,,,11600,,800,650")
    pumps, _ = read(tmp_path, "\n".join(rows))
    assert [(p.name, p.maker, round(p.speed * 60), sizes(p)) for p in pumps] == [
        ("CX 40 2900 rpm", "Example Works", 2900, [230, 210]),
        ("CX 40 1450 rpm", "Example Works", 1450, [230]),
        ("CX 50", "Example Works", 2900, [228.6]),
    ]
    holds(pumps[0].impellers[1], head=SMALL)


@pytest.mark.parametrize("speed", ["2 900", "2.900", "2,900", "2'900", "2900 rpm", "2900,0"])
def test_a_speed_however_it_is_written(tmp_path, speed):
    column = table("Speed;Q;H", [speed] * 5, FLOW, HEAD, between=";")
    title = table(f"n = {speed.removesuffix(' rpm')} 1/min\nQ;H", FLOW, HEAD, between=";")
    for text in (column, title):
        assert read(tmp_path, text, **METRIC)[0][0].speed * 60 == pytest.approx(2900)


def test_measured_speeds_make_one_curve(tmp_path):
    speeds = [2960, 2950, 2950, 2930, 2910]
    [pump], said = read(tmp_path, table("RPM,Q,H", speeds, FLOW, HEAD), **METRIC)
    assert round(pump.speed * 60) == 2938
    assert "mean" in said
    text = table("RPM,Q,H", [2900] * 5 + [2850] * 5, FLOW * 2, HEAD + SMALL)
    assert len(read(tmp_path, text, **METRIC)[0]) == 2


def test_a_column_that_says_what_each_value_is(tmp_path):
    kinds = [kind for kind in ("head", "efficiency", "system") for _ in FLOW]
    text = table("curve,x,y", kinds, FLOW * 3, HEAD + EFFICIENCY + HEAD[::-1])
    holds(only(tmp_path, text, **METRIC)[0], head=HEAD, efficiency=EFFICIENCY)


def across(*rows):
    return "\n".join(",".join(map(str, [lead, *figures])) for lead, figures in rows)


@pytest.mark.parametrize("leads", ["Q (m3/h)|H (m)|Eff (%)", "Flow,m3/h|Head,m|Efficiency,%"])
def test_a_table_across_rows(tmp_path, leads):
    rows = across(*zip(leads.split("|"), (FLOW, HEAD, EFFICIENCY), strict=True))
    [pump], _ = read(tmp_path, f"Model: CX 40\nSpeed,2900,rpm\nImpeller diameter (mm),230\n{rows}")
    assert (pump.name, round(pump.speed * 60), sizes(pump)) == ("CX 40", 2900, [230])
    holds(pump.impellers[0], head=HEAD, efficiency=EFFICIENCY)


@pytest.mark.parametrize("sized", [("230", "210"), ("230 mm", "210 mm"), ("H Ø230", "H Ø210")])
def test_a_row_for_each_diameter(tmp_path, sized):
    [pump], _ = read(
        tmp_path, across(("Flow", FLOW), (sized[0], HEAD), (sized[1], SMALL)), **METRIC
    )
    assert sizes(pump) == [230, 210]
    holds(pump.impellers[1], head=SMALL)


def test_a_gap_at_the_start_of_a_row_of_flows(tmp_path):
    impeller, said = only(tmp_path, across(("Q", ["", *FLOW[1:]]), ("H", HEAD)), **METRIC)
    holds(impeller, FLOW[1:], head=HEAD[1:])
    assert (impeller.diameter, "no flow were passed over in column 2" in said) == (None, True)


def test_a_catalogue_page(tmp_path):
    text = across(
        ("Model,kW,HP,Q m3/h", FLOW),
        (",,,l/min", times(FLOW, 1000 / 60)),
        ("CX 40,7.5,10,H m", [*SMALL[:4], "-"]),
        ("CX 50,11,15,", HEAD),
    )
    (one, other), _ = read(tmp_path, text)
    assert (one.name, other.name) == ("CX 40", "CX 50")
    holds(one.impellers[0], FLOW[:4], head=SMALL[:4])
    holds(other.impellers[0], head=HEAD)


@pytest.mark.filterwarnings("ignore:.*only the sheet")
def test_a_workbook(tmp_path):
    book = Workbook()
    book.active.append(["Curves follow", 2026])
    for title, heads in (("Large", HEAD), ("Small", SMALL)):
        sheet = book.create_sheet(title)
        for row in (["Tested at 2900 rpm"], [], [None, "Q (m³/h)", "H (m)", "η"]):
            sheet.append(row)
        for row in zip(FLOW, heads, times(EFFICIENCY, 0.01), strict=True):
            sheet.append([None, *row])
            sheet.cell(sheet.max_row, 4).number_format = "0%"
    book.save(path := tmp_path / "cx.xlsx")
    [first], [chosen] = read_curve_file(path, {}), read_curve_file(path, {}, title="small")
    holds(first.impellers[0], head=HEAD, efficiency=EFFICIENCY)
    holds(chosen.impellers[0], head=SMALL)
    assert (first.name, chosen.name, round(first.speed * 60)) == ("cx", "cx small", 2900)


NETWORK = """\
[JUNCTIONS]
 J1 10 5
[TANKS]
 T1 100 5 0 10 20 0 V
[PUMPS]
;ID Node1 Node2 Parameters
 A  R1 J1 HEAD three ;
 B  R1 J1 SPEED 0.9 head many
 C  R1 J1 POWER 50
 D  R1 J1 HEAD three
 E  R1 J1 HEAD one
 F  R1 J1 HEAD late
[CURVES]
 three 0 50.
 three 40 38
 three 80 0
 many 0 50
 many 20 49
 many 40 45
 many 60 39
 one 40 45
 late 20 49
 late 40 45
 late 60 39
;PUMP: marked so by the editor
 E1 20 70
 E1 40 60
;PUMP: likewise
 V 0 900
 V 10 100
;PUMP: a spare
 spare 30 20
 stray 30 20
[ENERGY]
 Global Efficiency 75
 Pump B Efficiency E1
[BACKDROP]
 UNITS None
[OPTIONS]
 Units CMH
[END]
"""


def test_a_network(tmp_path):
    pumps, said = read(tmp_path, NETWORK, "town.inp")
    assert {pump.name: pump.impellers[0].form for pump in pumps} == {
        **{"town pump A": "power", "town pump B": "straight", "town pump E": "power"},
        **{"town pump F": "straight", "town curve spare": "power"},
    }
    holds(pumps[0].impellers[0], [0, 40, 80], head=[50, 38, 0])
    holds(pumps[1].impellers[0], [20, 40], efficiency=[70, 60])
    assert pumps[0].impellers[0].efficiency is None
    for words in ('over: "C"', '"A" and "D" share', 'SPEED of "B"', '"stray"', "wire to water"):
        assert words in said


@pytest.mark.parametrize(
    ("name", "litres_a_second", "metres"),
    [
        *[("CFS", 28.3168, 0.3048), ("gpm", 0.0630902, 0.3048), ("MGD", 43.8126, 0.3048)],
        *[("IMGD", 52.6168, 0.3048), ("AFD", 14.2764, 0.3048), ("LPS", 1, 1), ("LPM", 1 / 60, 1)],
        *[("MLD", 11.5741, 1), ("CMH", 1 / 3.6, 1), ("CMD", 1 / 86.4, 1), ("CMS", 1000, 1)],
        ("", 0.0630902, 0.3048),
    ],
)
def test_a_networks_units(tmp_path, name, litres_a_second, metres):
    text = NETWORK.replace("Units CMH", name and f"Units {name}")
    head = read(tmp_path, text, "town.inp")[0][2].impellers[0].head
    assert (*head.flow, *head.values) == pytest.approx((litres_a_second / 25, 45 * metres), 1e-5)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("HEAD one", "HEAD none", 'line 11: names the curve "none"'),
        ("one 40 45", "one 40 4,5", "line 21"),
        ("Units CMH", "Units PINTS", "for Units"),
        ("Units CMH", "FLOW_UNITS CFS", "SWMM"),
        (NETWORK, "[PUMPS]\nC R1 J1 POWER 50", "no pump curve"),
        (NETWORK, "[CURVES]\n;PUMP:\n1 40 45", "does not state the unit of flow and head"),
    ],
)
def test_a_faulty_network(tmp_path, old, new, words):
    assert words in refusal(tmp_path, NETWORK.replace(old, new))
