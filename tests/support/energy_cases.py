"""Energy cases to vary. The curve is synthetic: 900 gpm at 155 ft and 78%, at 1,780 rpm."""

from copy import deepcopy

import expert

CURVE = {
    "units": {"flow": "gpm", "head": "ft", "efficiency": "%", "npshr": "ft"},
    "flow": [0, 200, 400, 600, 800, 900, 1000, 1100, 1200],
    "head": [200, 196, 190, 180, 165, 155, 140, 125, 100],
    "efficiency": [0, 40, 58, 71, 77, 78, 76, 72, 65],
}
NPSHR = {**CURVE, "npshr": [5, 5, 6, 8, 11, 14, 18, 24, 32]}
GIVEN = {"price_per_kwh": 0.12, "motor_efficiency": "94 %", "drive_efficiency": "96 %"}
CENTRIFUGAL = {
    "fluid": {"name": "water", "temperature": "68 F"},
    "duty": {"flow": "900 gpm", "head": "155 ft", "static_head": "60 ft"},
    "pump": {"speed": "1780 rpm", "curve": CURVE},
    "energy": {**GIVEN, "profile": "900 gpm 2000 h, 600 gpm 4000 h"},
}
ROTARY = {
    "fluid": {"viscosity": "800 cP", "specific_gravity": 1.2, "temperature": "90 F"},
    "duty": {"flow": "60 gpm", "differential_pressure": "100 psi", "static_head": "50 ft"},
    "pump": {"family": "rotary"},
    "energy": {**GIVEN, "profile": "60 gpm 2000 h, 24 gpm 4000 h"},
}


def varied(case=CENTRIFUGAL, **changes):
    """Keywords are table__key, or a key of the energy table; None removes a key."""
    case = deepcopy(case)
    for name, value in changes.items():
        table, _, key = name.rpartition("__")
        case.setdefault(table or "energy", {})[key] = value
    return case


def advise(case=CENTRIFUGAL, **changes):
    return expert.energy(varied(case, **changes))
