"""What an energy comparison takes for granted."""

from expert.advice import Assumption
from expert.consultations.energy.equipment import Equipment
from expert.consultations.energy.money import Terms
from expert.consultations.energy.strategies import Worked
from knowledge.numbers import could_be_misread, format_number
from knowledge.units import show


def assumptions_of(equipment: Equipment, terms: Terms, present: Worked | None) -> list[Assumption]:
    setting, energy = equipment.setting, terms.energy
    situation, station = setting.situation, equipment.station
    motor = show(equipment.rating, "power", situation.explainer.units)
    is_estimated = equipment.supply.is_estimated(on_drive=True)
    has_money = terms.has_tariff and present is not None
    notes = {
        "energy.motor_efficiency": not energy.motor_efficiency
        and "The motor's efficiency is estimated from its load and speed, as a premium motor's.",
        "energy.drive_efficiency": not energy.drive_efficiency
        and "The drive's efficiency is estimated from its load, as a present-day inverter's.",
        "pump.motor": is_estimated
        and not situation.case.pump.motor
        and f"The motor is taken to be of {motor}, which carries the pump's greatest power.",
        "pump.speed_control": station
        and station.count > 1
        and "Under speed control every running pump has a drive, and all turn down together.",
        "energy.present_control": present
        and not energy.present_control
        and f"Savings are against {present.title}, which is taken to be in place.",
        "energy.years": has_money
        and not energy.years
        and f"The life is taken as {terms.years} years.",
        "energy.discount_rate": has_money
        and energy.discount_rate is None
        and "No discount rate is given, so later years count in full.",
        "energy.drive_upkeep": has_money
        and energy.drive_upkeep is None
        and "Upkeep, demand charges and downtime are not counted.",
    }
    doubtful = (
        Assumption(
            "energy.profile", f'"{p.written_hours}" is read as {format_number(p.hours)} hours.'
        )
        for p in energy.profile
        if could_be_misread(p.written_hours) and "." in p.written_hours
    )
    return [
        *doubtful,
        *setting.system.assumptions(),
        *equipment.notes,
        *setting.assumptions(),
        *(Assumption(field, text) for field, text in notes.items() if isinstance(text, str)),
    ]
