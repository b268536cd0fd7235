"""The battery models, chemistries and products, by the names that a scenario gives them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

PACKAGE = "Heliostore.Batteries"


@dataclass(frozen=True)
class BatteryModel:
    class_name: str
    fitted: tuple[str, ...]
    """The fields of its record that a log of voltage and current can determine."""
    chemistries: Mapping[str, str] = field(default_factory=dict)
    """The record of each chemistry that it covers."""
    has_fast_state: bool = False
    """Whether it has a transient of seconds, which `settlingTime` can take as over at once."""

    @property
    def modelica(self) -> str:
        return f"{PACKAGE}.{self.class_name}"

    @property
    def block(self) -> str:
        return f"{PACKAGE}.Blocks.{self.class_name}"

    @property
    def record(self) -> str:
        """The record that holds its defaults."""
        return f"{PACKAGE}.Data.{self.class_name}"

    @property
    def records(self) -> dict[str, str]:
        return {name: f"{PACKAGE}.Data.{record}" for name, record in self.chemistries.items()}


def _lead_acid(class_name: str, fitted: str, has_fast_state: bool = False) -> BatteryModel:
    return BatteryModel(class_name, tuple(fitted.split()), {"lead-acid": class_name}, has_fast_state)


_LI_ION = {"nmc": "NMC", "lfp": "LFP"}
_TEMPERATURE = ("activation", "polarisationActivation", "coldLoss")
_TABLE = ("capacityFactor", "ocv", "R", "hysteresis", "emptyRise", "riseWidth")
_SECTIONS = ("R1", "tau1", "R2", "tau2")

MODELS = {
    "lead-acid": BatteryModel(
        "LeadAcid",
        (
            *("capacityFactor", "vFull", "slope", "bend", "resistance", "polarisation", "kneeDrop"),
            *("kneeWidth", "fastLoss", "acceptance", "tail", "gassing", *_TEMPERATURE),
        ),
        {"lead-acid": "LeadAcid", "agm": "AGM", "gel": "Gel", "flooded": "Flooded", "tubular": "Tubular"},
    ),
    "lithium-ion": BatteryModel(
        "LithiumIon",
        (*_TABLE, "activation", "coldLoss"),
        {"nmc": "LithiumIonNMC", "lfp": "LithiumIon"},
    ),
    "ideal": BatteryModel("Ideal", ("nominalVoltage",), {"lead-acid": "Ideal", **_LI_ION}),
    "peukert": _lead_acid("Peukert", "E R"),
    "rc": _lead_acid("RC", "E K R"),
    "traction": _lead_acid("Traction", "E K R"),
    "thevenin": _lead_acid("Thevenin", "E R R1 tau1", has_fast_state=True),
    "thevenin-modified": _lead_acid("ModifiedThevenin", "capacityFactor E K R emptyRise emptyExponent"),
    "linear-dynamic": _lead_acid("LinearDynamic", "E K R R1 tau1 R2 tau2", has_fast_state=True),
    "nonlinear-dynamic": BatteryModel(
        "NonlinearDynamic",
        (*_TABLE, "RCharge", *_SECTIONS, *_TEMPERATURE),
        {"lead-acid": "NonlinearDynamic", "nmc": "NonlinearNMC", "lfp": "NonlinearLFP"},
        has_fast_state=True,
    ),
    "fourth-order": _lead_acid("FourthOrder", "E K R R1 tau1 R2 tau2", has_fast_state=True),
    "kibam": _lead_acid("KiBaM", "E K R fastCapacity slowCapacity"),
    "ciemat": _lead_acid(
        "CIEMAT",
        "capacityFactor capacityRate dischargeVoltage dischargeSlope dischargeKinetic dischargePole "
        "dischargePoleExponent dischargeOhmic chargeVoltage chargeSlope chargeKinetic chargePole chargeOhmic",
    ),
    "pspice": _lead_acid(
        "PSpice",
        "capacityFactor dischargeVoltage dischargeSlope dischargeOhmic dischargePole "
        "chargeVoltage chargeSlope chargeOhmic chargePole",
    ),
    "achaibou": _lead_acid("Achaibou", "capacityFactor E R A B peukertExponent"),
    "tremblay": BatteryModel(
        "Tremblay", ("capacityFactor", "E0", "A", "B", "K", "R", *_TEMPERATURE), _LI_ION, has_fast_state=True
    ),
    "map": BatteryModel("Map", (), _LI_ION),
    "supercapacitor": BatteryModel("Supercapacitor", ("capacityFactor", "R", "RLeak")),
}


@dataclass(frozen=True)
class Chemistry:
    model: str
    """The model that it takes unless another is named."""
    set_points: str | None
    """The record in `Control.PowerFlow.SetPoints` that suits it."""
    price_per_kwh: float = 300


CHEMISTRIES = {
    "lead-acid": Chemistry("ciemat", "Sealed"),
    "agm": Chemistry("lead-acid", "AGM", 220),
    "gel": Chemistry("lead-acid", "Gel", 260),
    "flooded": Chemistry("lead-acid", "Flooded", 150),
    "tubular": Chemistry("lead-acid", "Tubular", 280),
    "nmc": Chemistry("lithium-ion", None),
    "lfp": Chemistry("lithium-ion", None),
}


@dataclass(frozen=True)
class Product:
    record_name: str
    model: str
    """The model that its record belongs to."""

    @property
    def record(self) -> str:
        return f"{PACKAGE}.Data.{self.record_name}"


PRODUCTS = {
    "Varta Solar": Product("VartaSolar", "ciemat"),
    "EnerSys PowerSafe 12XP160": Product("PowerSafe12XP160", "ciemat"),
    "48 V bank": Product("Bank48V", "ciemat"),
    "Saft VL41M": Product("SaftVL41M", "tremblay"),
    "Saft Intensium Max 20M": Product("SaftIntensium", "tremblay"),
}
