"""The advice before and after a change, side by side."""

from expert.advice import Advice, Figure
from expert.consultations.diagnose.chat import before_and_after
from expert.consultations.energy import chat as energy_turns
from expert.consultations.rig import report as rig_report
from expert.interview.applying import Applied
from expert.interview.messages import Message
from expert.pumps.rotodynamic.rows import name_of
from expert.report.sections import Point, Section, Table, labelled

_OPTIONS = {
    "Rotors": "rotor_clearance",
    "Rotor style": "rotor_style",
    "Seal": "seal",
    "Seal faces": "seal_faces",
    "Elastomers": "elastomer",
    "Body": "body_material",
    "Inlet": "inlet",
    "Relief": "relief",
}
_PERFORMANCE = {"Speed": "speed", "Shaft power": "shaft_power", "Torque": "torque", "NIPR": "nipr"}
_OPERATION = {
    **{"Runs at": "flow", "Against": "head", "Speed": "speed", "Efficiency": "efficiency"},
    **{"Shaft power": "shaft_power", "NPSHR": "npshr", "NPSHA": "npsha"},
}
_ALWAYS = (
    "Advice",
    "Pump",
    "Runs at",
    "Against",
    "Speed",
    "Shaft power",
    "Pressure",
    "NIPA",
    "NIPR",
)


def comparison(change: Applied, before: Advice, after: Advice) -> list[Message]:
    """The main figures, whatever else differs, and the doubts that the change brings."""
    if after.consultation == "diagnose":
        return [Section("Supposing", change.understood), before_and_after(before, after)]
    old, new = _figures(before), _figures(after)
    inputs = [
        (row.label, row.note.removeprefix("(was ").removesuffix(")") or "-", row.value)
        for row in change.understood
    ]
    given = {label for label, _, _ in inputs}
    results = [
        (label, old.get(label, "-"), new.get(label, "-"))
        for label in dict.fromkeys([*old, *new])
        if label not in given and (label in _ALWAYS or old.get(label) != new.get(label))
        if label in _ALWAYS or (label in old and label in new)
    ]
    rows = [(label, a, "same" if a == b else b) for label, a, b in (*inputs, *results)]
    # An error that the change does not cure is said again.
    known = {finding.rule for finding in before.findings if finding.severity == "warning"}
    fresh = [
        Point(finding.text, severity=finding.severity)
        for finding in after.findings
        if finding.severity != "info" and (finding.rule not in known or after.status != "ok")
    ]
    table = Table("What if", ("", "Now", "Then"), rows)
    stays = {each.rule for each in before.findings} & {
        each.rule for each in after.findings if each.severity == "error"
    }
    return (
        [table, Section("It brings, or leaves" if stays else "It brings", fresh)]
        if fresh
        else [table]
    )


def _figures(advice: Advice) -> dict[str, str]:
    def shown(figures: dict[str, Figure | None]) -> dict[str, str]:
        return {label: labelled(figure) for label, figure in figures.items() if figure}

    if advice.consultation == "energy":
        return energy_turns.figures(advice)
    if advice.rig:
        return {row.label: row.value for row in rig_report.results(advice)}
    system = shown({"Pressure": advice.system.differential_pressure, "NIPA": advice.system.nipa})
    if (point := advice.operating_point) and not advice.recommendation:
        return shown({label: getattr(point, name) for label, name in _OPERATION.items()})
    if (pick := advice.recommendation) is None:
        return system if advice.status == "ok" else {"Pump": advice.status, **system}
    drive = advice.drive
    return {
        "Pump": pick.model or name_of(pick),
        "Verdict": pick.verdict,
        **shown({label: getattr(pick, name) for label, name in _PERFORMANCE.items()}),
        **system,
        **shown({"Efficiency": pick.efficiency if pick.family != "rotary" else None}),
        **{k: v for k, name in _OPTIONS.items() if (v := getattr(pick.options, name, None))},
        **({"Drive": f"{drive.kind}, {labelled(drive.stock_speed)}"} if drive else {}),
        **shown({"Motor": pick.motor_to_order}),
    }
