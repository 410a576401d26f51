"""The speeds of a pump, each of which is held as a share of its rated speed."""

from dataclasses import replace

from nomograms.cautions import caution
from nomograms.errors import InputError, at, quoted
from nomograms.formulas.measuring import is_in_hertz
from nomograms.formulas.numerals import with_unit
from nomograms.formulas.units import PLAIN, Unit, unit
from nomograms.formulas.variable import Variable
from nomograms.kinds.duty.keys import PumpSpec
from nomograms.kinds.duty.quantities import RPM, SPEED
from nomograms.records import record

# As shares of the rated speed.
SLOWEST, FASTEST = 0.1, 2.0
SLOWEST_TRUSTED, FASTEST_TRUSTED = 0.5, 1.2


@record(eq=False)
class Speed(Variable):
    """It may be given in the unit of the rated speed too: that of the shaft, or of a drive's supply."""

    rated: float = 0  # in SI; nothing if it is not given
    rated_in: Unit = PLAIN

    def unit(self, text: str) -> Unit:
        if _is_a_share(text):
            return super().unit(text)
        typed = RPM.unit(text)
        if not self.rated:
            like = "60 Hz" if is_in_hertz(typed) else "1750 rpm"
            raise InputError(f'{quoted(text)} needs the rated speed; add rated_speed = "{like}", or write "90%"')
        if is_in_hertz(typed) != is_in_hertz(self.rated_in):
            raise InputError(
                f"is in {typed.name} and the rated speed in {self.rated_in.name}, and a motor seldom turns once for "
                'each cycle of its supply; give both in one unit, or write "90%"'
            )
        return replace(typed, factor=typed.factor / self.rated, dimension=PLAIN.dimension)


def _is_a_share(text: object) -> bool:
    return str(text).strip().casefold() in ("", "%", "percent")


def speed_of(spec: PumpSpec) -> Speed:
    if spec.rated_speed is None:
        return Speed(SPEED.name, SPEED.label)
    with at("rated_speed"):
        rated, rated_in = RPM.measure(spec.rated_speed, unit("rpm"))
        if rated <= 0:
            raise InputError('must be more than zero; give the speed of the maker\'s curve, as in "1750 rpm"')
    return Speed(SPEED.name, SPEED.label, rated=rated, rated_in=rated_in)


def listed_speeds(spec: PumpSpec, speed: Speed) -> tuple[list[float], Unit, float]:
    """Each as a share of the rated speed; the unit to print them in; and the full speed in the SI of that unit."""
    shares, shown = [], speed.rated_in if speed.rated and not spec.speeds else unit("%")
    for number, typed in enumerate(spec.speeds, 1):
        place = f"speeds[{number}]"
        with at(place):
            share, typed_in = speed.measure(typed, PLAIN)
        shown = shown if _is_a_share(typed_in.name) else RPM.unit(typed_in.name)
        shares.append(checked_speed(share, place))
    return shares or [1.0], shown, 1.0 if shown.name == "%" else speed.rated


def checked_speed(share: float, place: str) -> float:
    words = f"{place}: is {with_unit(100 * share, unit('%'))} of the rated speed"
    if not SLOWEST <= share <= FASTEST:
        raise InputError(f'{words}, and must be from 10 % to 200 %; write it with its unit, as "90%"')
    if not SLOWEST_TRUSTED <= share <= FASTEST_TRUSTED:
        caution(f"{words}; so far from it, the laws of affinity are only a guide")
    return round(share, 12)
