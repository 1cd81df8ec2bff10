"""The energy table of a case: the duty profile, what is known of efficiencies, and the prices."""

import re
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from expert.case.fields import named, quantity, read_name
from expert.case.profile import Period, read_profile
from expert.case.table import Table
from knowledge.energy import energy_practice
from knowledge.errors import FieldError, quoted
from knowledge.inputs import InputKind
from knowledge.numbers import split_number
from knowledge.quantities import Quantity
from knowledge.speed_drives import FREQUENCY_CONTROL, applications, drive_spellings
from knowledge.text import squashed

# Each strategy: what it is called, the key of its price, and other words for it.
STRATEGIES = {
    "throttled": ("throttling", "valve_price", "throttle|valve|control valve|throttle valve"),
    "bypass": ("bypass", "bypass_price", "bypassing|recirculation"),
    "trimmed": ("trimming", "trim_price", "trim|impeller trim|trim the impeller"),
    "on_off": ("on-off", "on_off_price", "on-off control|start-stop|cycling"),
    "parallel": ("parallel pumping", "parallel_price", "parallel pumps|two pumps|second pump"),
    "variable_speed": ("speed control", "drive_price", "vsd|variable speed drive"),
}
CURRENCY = r"[$€£¥₹]|\b(?:usd|eur|gbp|chf|cad|aud|dollars?|euros?|pounds?)\b"
CENTS = r"(?:cents?|ct|c|pence|p)\b|¢"


def strategy_spellings() -> dict[str, str]:
    return {
        squashed(word): name
        for name, (title, _, others) in STRATEGIES.items()
        for word in (name, title, *others.split("|"))
    }


def _kind(name: str) -> InputKind:
    return energy_practice().inputs[name]


def _bare(raw: object) -> str:
    return re.sub(CURRENCY, "", str(raw), flags=re.IGNORECASE).strip()


def _read_tariff(raw: object) -> float:
    text = re.sub(r"(?:/|per|a|an)? ?kwh$", "", _bare(raw), flags=re.IGNORECASE).strip()
    whole = re.sub(rf"(?<=[\d ])(?:{CENTS})$", "", text, flags=re.IGNORECASE)
    return _kind("tariff").number(whole) / (1 if whole == text else 100)


def _read_price(raw: object) -> float:
    text = re.sub(r"(?:/|per |a ) ?(?:year|yr)$", "", _bare(raw), flags=re.IGNORECASE).strip()
    plain = re.sub(r"(?<=\d) ?[kK]$", "", text)
    return _kind("price").number(plain) * (1 if plain == text else 1000)


def _read_efficiency(raw: object) -> float:
    """0.94 and 94 can each mean only 94 %."""
    try:
        number, rest = split_number(str(raw))
    except ValueError:
        return _kind("efficiency").number(raw)
    is_a_fraction = not rest and _kind("efficiency").between[0] / 100 <= number <= 1
    return number if is_a_fraction else _kind("efficiency").number(raw) / 100


def _read_rate(raw: object) -> float:
    return 0.0 if str(raw).strip() in ("0", "0.0") else _kind("rate").quantity(raw).value


def _read_storage(raw: object) -> float:
    is_none = squashed(str(raw)) in ("none", "no", "false", "0")
    return 0.0 if is_none else _kind("storage").quantity(raw).value


def _read_drive_prices(raw: object) -> dict[str, float]:
    if not isinstance(raw, Mapping):
        raise ValueError(f"read {quoted(raw)}. Give drives and prices, as in {{ gearbox = 4000 }}.")
    return {read_name(name, drive_spellings()): _read_price(price) for name, price in raw.items()}


def _read_applications(raw: object) -> str:
    letters = re.sub(r"\bAND\b|[\W_]", "", str(raw).upper())
    if not set(letters) <= set(applications()):
        meanings = "; ".join(f"{letter}, {text}" for letter, text in applications().items())
        raise ValueError(f"read {quoted(raw)}. Give letters from: {meanings}.")
    return letters


Efficiency = Annotated[float | None, PlainValidator(_read_efficiency)]
Price = Annotated[float | None, PlainValidator(_read_price)]
Rate = Annotated[float | None, PlainValidator(_read_rate)]
SpeedLimit = Annotated[
    Quantity | None, PlainValidator(lambda raw: _kind("speed_limit").quantity(raw))
]


class Energy(Table):
    profile: Annotated[tuple[Period, ...], PlainValidator(read_profile)] = ()
    price_per_kwh: Annotated[float | None, PlainValidator(_read_tariff)] = None
    present_control: Annotated[str | None, named(strategy_spellings)] = None
    pump_efficiency: Efficiency = None
    motor_efficiency: Efficiency = None
    drive_efficiency: Efficiency = None
    gear_efficiency: Efficiency = None
    minimum_flow: Annotated[Quantity | None, quantity("read_flow")] = None
    minimum_speed: SpeedLimit = None
    maximum_speed: SpeedLimit = None
    storage: Annotated[float | None, PlainValidator(_read_storage)] = None
    applications: Annotated[str, PlainValidator(_read_applications)] = ""
    drive_price: Price = None
    drive_upkeep: Price = None
    trim_price: Price = None
    valve_price: Price = None
    bypass_price: Price = None
    on_off_price: Price = None
    parallel_price: Price = None
    pump_price: Price = None
    drive_prices: Annotated[dict[str, float], PlainValidator(_read_drive_prices)] = Field(
        default_factory=dict
    )
    years: Annotated[float | None, PlainValidator(lambda raw: _kind("years").number(raw))] = None
    discount_rate: Rate = None
    price_rise: Rate = None

    def price_of(self, name: str) -> float | None:
        """Of a strategy or a drive. Speed control is priced with frequency control."""
        if name in ("variable_speed", FREQUENCY_CONTROL):
            return self.drive_prices.get(FREQUENCY_CONTROL, self.drive_price)
        if name in STRATEGIES:
            price: float | None = getattr(self, STRATEGIES[name][1])
            return price
        return self.drive_prices.get(name)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.drive_price is not None and FREQUENCY_CONTROL in self.drive_prices:
            message = "prices frequency control, as drive_price does. Give only one of them."
            raise FieldError("drive_prices", message)
        return self
