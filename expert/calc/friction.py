"""Friction in full round pipes and their fittings."""

import math
from typing import Literal

Regime = Literal["laminar", "transition", "turbulent"]

# Waukesha Cherry-Burrell Engineering Manual, Frictional Losses.
_LAMINAR_BELOW = 2000
_TURBULENT_ABOVE = 4000
_INCH = 0.0254


def velocity(flow: float, bore: float) -> float:
    """Mean velocity in m/s from m3/s and m."""
    return flow / (math.pi * bore**2 / 4)


def reynolds(speed: float, bore: float, density: float, viscosity: float) -> float:
    """Re = rho V D / mu."""
    return density * speed * bore / viscosity


def regime(reynolds_number: float) -> Regime:
    if reynolds_number < _LAMINAR_BELOW:
        return "laminar"
    return "turbulent" if reynolds_number > _TURBULENT_ABOVE else "transition"


def darcy_factor(reynolds_number: float, relative_roughness: float, flow_index: float = 1) -> float:
    """64/Re in laminar flow; beyond it, the higher of that and the turbulent factor.

    The turbulent factor is Colebrook's, or Dodge and Metzner's for a power-law liquid.

    >>> round(darcy_factor(1e5, 1e-4), 4)
    0.0185
    """
    from fluids.friction import Clamond

    laminar = 64 / reynolds_number
    if regime(reynolds_number) == "laminar":
        return laminar
    turbulent = float(Clamond(reynolds_number, relative_roughness))
    if flow_index != 1:
        # Dodge and Metzner measured smooth pipe; Colebrook's rough-to-smooth ratio scales it.
        roughening = turbulent / float(Clamond(reynolds_number, 0))
        turbulent = _dodge_metzner(reynolds_number, flow_index) * roughening
    return max(laminar, turbulent)


def _dodge_metzner(reynolds_number: float, n: float) -> float:
    """Darcy's factor 4f from 1/sqrt(f) = 4/n^0.75 log10(Re f^(1 - n/2)) - 0.4/n^1.2, for n < 2."""
    from scipy.optimize import brentq

    def residual(inverse_root: float) -> float:
        logarithm = math.log10(reynolds_number) - (2 - n) * math.log10(inverse_root)
        return inverse_root - 4 * logarithm / math.pow(n, 0.75) + 0.4 / math.pow(n, 1.2)

    return 4 / float(brentq(residual, 1e-3, 1e4)) ** 2


def pressure_loss(coefficient: float, speed: float, density: float) -> float:
    """dp = K rho V^2 / 2, in Pa. For straight pipe K = f L / D (Darcy-Weisbach)."""
    return coefficient * density * speed**2 / 2


def darby_coefficient(row: str, reynolds_number: float, nominal_inches: float) -> float:
    """K = K1/Re + Ki (1 + Kd / NPS^0.3): Darby's 3-K method."""
    from fluids.fittings import Darby3K

    return float(Darby3K(NPS=nominal_inches, Re=reynolds_number, name=row))


def hooper_coefficient(row: str, reynolds_number: float, bore: float) -> float:
    """K = K1/Re + Kinf (1 + 1/D), D in inches: Hooper's 2-K method."""
    from fluids.fittings import Hooper2K

    return float(Hooper2K(Di=inches(bore), Re=reynolds_number, name=row))


def inches(length: float) -> float:
    return length / _INCH
