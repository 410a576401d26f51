"""The search for forms, from the plainest to the most supple."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import chain, combinations, islice, product

import numpy as np

from nomograms.formulas.ranks import median
from nomograms.kinds.alignment.finding import fits
from nomograms.kinds.alignment.finding.fits import EXACT, Fit, refining
from nomograms.kinds.alignment.finding.groups import Names
from nomograms.kinds.alignment.finding.linker import DEGREE, USABLE_ALONE, USABLE_IN_A_CHAIN, Linker
from nomograms.kinds.alignment.finding.links import (
    AS_IT_IS,
    OPPOSITE_LINE,
    Leg,
    Link,
    along,
    between,
    chain_of_sums,
    curve,
    form_of,
    is_straight,
)
from nomograms.kinds.alignment.finding.series import Coordinate, Series, Spline, Surface
from nomograms.kinds.alignment.form import Form, Role, Shape
from nomograms.kinds.alignment.solutions import FEWEST, Solver, count_of

GENTLE_DEGREE, FINE_DEGREE = 5, 17  # of a surface
ROUGH_SPANS, ROUGH_DEGREE = 8, 7  # for a first look
MOST_LOOKS, MOST_KEPT = 3, 3
ALL_BUT_EXACT = 2 * EXACT
FLAT = 1e-6  # a misfit that no spline would better
OUTDONE = 10  # times the least misfit
ALIKE = 0.1  # terms whose spans differ by less than this share go in any order as well as in another
EXPONENTS = (1.5, 3.0, 5.0)  # the k of exp(k·f), where f spans one unit


class Search:
    def __init__(self, solver: Solver, wanted: Shape | None = None) -> None:
        self.solver, self.shares, self.linker = solver, solver.everywhere, Linker(solver, wanted)
        self._descents: set[Names] = set()  # the pairs of straight scales that have had a long one

    def stages(self, answer: str) -> Iterator[list[Form]]:
        """The forms of each method in turn. Later ones take longer, and are needed only if the earlier ones fail."""
        yield list(self._sums(answer))
        if len(self.solver.names) > 3 and self.linker.wanted is None:
            is_typed = bool(self.solver.problem.relation.held_in)  # of a built-in one, the first reads as well as any
            yield self._first_few(islice(self._sums_with_nets(), None if is_typed else 1))
        yield self._first_few(self._from_plain_graduations())
        if len(self.solver.names) > 3:
            yield self._first_few(self._from_fitted_graduations())
        if len(self.solver.names) <= 4:
            yield from self._lone_layings()
        if len(self.solver.names) == 3:
            yield list(self._slopes())
        else:  # such a net is slow to find, and is read between its curves
            self.linker.lets_the_output_into_nets = True
            yield self._first_few(chain(self._from_plain_graduations(), self._from_fitted_graduations()))

    def _first_few(self, forms: Iterator[Form]) -> list[Form]:
        found: list[Form] = []
        for form in forms:
            found.append(form)
            if sum(each.misfit < EXACT and not self.linker.is_last_resort(each.shape) for each in found) >= MOST_KEPT:
                break
        return found

    @cached_property
    def whole_sum(self) -> Fit:
        """A power law on logarithmic scales, or a plain sum on even ones, needs no splines."""
        if (even := self._even_sum).worst < FLAT:
            return even
        return refining(partial(fits.free_sum, shares=self.shares), self.linker.splines(self.solver.names), self.shares)

    @cached_property
    def _even_sum(self) -> Fit:
        return fits.even_sum(self.solver.normal, self.shares)

    @property
    def is_nearly_a_sum(self) -> bool:
        """Of three terms, so that a little bending may make parallel scales true."""
        return len(self.solver.names) == 3 and EXACT < self.whole_sum.worst < fits.HOPELESS

    def _sums(self, answer: str) -> Iterator[Form]:
        fit = self.whole_sum
        if fit.worst > self.linker.usable:
            return
        terms = dict(zip(self.solver.names, fit.functions, strict=True))
        spans = {name: np.ptp(term(self.shares)) for name, term in terms.items() if name != answer}
        given = sorted(spans, key=lambda name: (round(spans[name], 3), name))
        are_alike = min(spans.values()) > (1 - ALIKE) * max(spans.values())
        orders = [given] if len(given) == 2 or are_alike else [given, given[::-1]]
        if len(given) == 3:
            orders.append([given[0], given[2], given[1]])
        for first, *rest in orders:
            link = chain_of_sums([(name, terms[name]) for name in (*rest, answer)], fit.worst)
            yield replace(form_of(first, terms[first], link), is_even=fit is self._even_sum)

    def plane(self) -> Form:
        """Even, parallel scales. They are far from true, but bending often does best from there."""
        first, *rest = zip(self.solver.names, self._even_sum.functions, strict=True)
        return form_of(*first, chain_of_sums(rest, USABLE_ALONE))

    def n_charts(self) -> Iterator[list[Form]]:
        """If f + g + h = 0, then exp(-k·g) = exp(k·h) · exp(k·f): a product, for any k. Along each list, k grows."""
        fit = self.whole_sum
        if len(fit.functions) > 3 or fit.worst > EXACT:
            return
        terms = dict(zip(self.solver.names, fit.functions, strict=True))
        for (entry, opposite), sign in product(combinations(terms, 2), (1, -1)):
            yield [_n_chart(terms, entry, opposite, sign * k, fit.worst) for k in EXPONENTS]

    def _plain_graduations(self, name: str) -> Iterator[Coordinate]:
        """By its value; and by its share, if that differs."""
        scale = self.solver.scales[name]
        low, high = scale.window
        yield lambda shares: (scale.value(shares[name]) - low) / (high - low) - 0.5
        if scale.power != 1:
            yield lambda shares: shares[name] - 0.5

    def _sums_with_nets(self) -> Iterator[Form]:
        """A sum of which some term needs a net. Its other forms take longer to find, and hold the same net."""
        for name in self.solver.names:
            for graduation in self._plain_graduations(name):
                if self.linker.enters_a_sum(graduation, self.linker.others(name)):
                    for form in self._entered_by(name, graduation):
                        if not form.is_a_sum or form.shape is not Shape.NET or self.linker.is_last_resort(form.shape):
                            return
                        yield form

    def _entered_by(self, name: str, graduation: Coordinate) -> Iterator[Form]:
        for link in self.linker.links(graduation, self.linker.others(name), first=True):
            yield form_of(name, graduation, link)

    def _from_plain_graduations(self) -> Iterator[Form]:
        for name in self.solver.names:
            for graduation in self._plain_graduations(name):
                yield from self._entered_by(name, graduation)

    def _from_fitted_graduations(self) -> Iterator[Form]:
        for name in self.solver.names:
            for fit in self.linker.fitted_graduations(self.linker.others(name)):
                yield from self._entered_by(name, fit.functions[0])

    def _lone_layings(self) -> Iterator[list[Form]]:
        """Two straight scales of any graduation, and a scale or a grid between them."""
        looks = [(look, outer) for outer in combinations(self.solver.names, 2) if (look := self._straightening(*outer))]
        looks = sorted(looks, key=lambda each: median(np.abs(each[0].misfits)))[:MOST_LOOKS]
        # Near a sum, many graduations do almost as well. A long descent ends at a distorted one, so a short one
        # from even scales is tried too.
        gentles = [
            self._lone_fit(list(map(self._even, outer)), outer, GENTLE_DEGREE, fits.GENTLY) for _, outer in looks
        ]
        gentle_forms = [list(self._lone_form(fit, outer)) for fit, (_, outer) in zip(gentles, looks, strict=True)]
        if len(self.solver.names) == 4:  # the long descent of a grid is slow
            true = [form for forms in gentle_forms for form in forms if form.misfit < ALL_BUT_EXACT]
            yield true
            gentle_forms = [[form for form in forms if form not in true] for forms in gentle_forms]
        yield list(self._descended(looks, gentles, gentle_forms))
        if len(self.solver.names) == 4 and self.solver.problem.relation.held_in:  # the truest grid may be unreadable
            yield [
                form
                for look, outer in looks
                if outer not in self._descents
                for form in self._lone_form(self._lone_fit(look.functions, outer, DEGREE, fits.TO_THE_END), outer)
            ]

    def _descended(
        self, looks: Sequence[tuple[Fit, Names]], gentles: Sequence[Fit], gentle_forms: Sequence[list[Form]]
    ) -> Iterator[Form]:
        best = min((each.worst for each in gentles), default=np.inf)
        for order, ((look, outer), gentle) in enumerate(zip(looks, gentles, strict=True)):
            if len(self.solver.names) == 4 and best < ALL_BUT_EXACT and gentle.worst > OUTDONE * best:
                continue  # another pair of scales is true without a long descent
            fit = self._lone_fit(look.functions, outer, DEGREE, fits.TO_THE_END)
            self._descents.add(outer)
            # Where a low degree does as well as the usual one, a higher will do no better.
            may_gain = fits.GOOD_ENOUGH < fit.worst < min(USABLE_IN_A_CHAIN, gentle.worst / 2)
            if order == 0 and len(self.solver.names) == 4 and may_gain:
                finer = self._lone_fit(fit.functions[:2], outer, FINE_DEGREE, fits.TO_THE_END)
                fit = finer if finer.worst < fit.worst / 2 else fit
            yield from self._lone_form(fit, outer)
            if fit.worst < fits.GOOD_ENOUGH:
                return
            yield from gentle_forms[order]

    def _lone_fit(self, starts: Sequence[Coordinate], outer: Names, degree: int, pace: fits.Pace) -> Fit:
        rest = self.linker.others(*outer)
        third = [Surface.over(rest, self.shares, degree)] if len(rest) == 2 else self.linker.splines(rest)
        return fits.free_link(starts, [*self.linker.splines(outer), *third], self.shares, pace)

    def _lone_form(self, fit: Fit, outer: Names) -> Iterator[Form]:
        x, y, share, height = fit.functions
        if fit.worst < USABLE_ALONE:
            for link in self.linker.link_of(
                outer[1:], y, self.linker.others(*outer), between(share, height), fit.worst, self.shares
            ):
                yield form_of(outer[0], x, link)

    def _even(self, name: str) -> Coordinate:
        sign = np.sign(self.solver.normal[name])
        return lambda shares: sign * (shares[name] - 0.5)

    @cached_property
    def _rough_splines(self) -> dict[str, Series]:
        groups = self.linker.groups
        return {
            name: Spline.over(groups.coordinate((name,)), groups.slopes[0], ROUGH_SPANS) for name in self.solver.names
        }

    def _straightening(self, entry: str, opposite: str) -> Fit | None:
        """A first look at two straight scales, with a third scale or a grid for what is left."""
        shares, normal = self.linker.groups.slopes
        if count_of(shares) < 4 * FEWEST:
            return None
        rest = self.linker.others(entry, opposite)
        third = Surface.over(rest, shares, ROUGH_DEGREE) if len(rest) == 2 else self._rough_splines[rest[0]]
        series = [self._rough_splines[entry], self._rough_splines[opposite], third]
        return fits.straightening(normal[entry] / normal[opposite], series, shares)

    def _slopes(self) -> Iterator[Form]:
        """One straight scale and two curves."""
        for name in self.solver.names:
            first, second = self.linker.others(name)
            for graduation in self._plain_graduations(name):
                fit = fits.slope_to(graduation(self.shares), self.linker.splines([first, second]), self.shares)
                if fit.worst < self.linker.usable:
                    w, y, a, b = fit.functions
                    loci = {first: curve(w, y, 1), second: curve(a, b, -1)}
                    legs = [Leg(Role.SCALE, (each,), at, is_straight(at(self.shares))) for each, at in loci.items()]
                    yield form_of(name, graduation, Link(Shape.CURVED, legs[0], legs[1], fit.worst, AS_IT_IS))


def _n_chart(terms: dict[str, Coordinate], entry: str, opposite: str, k: float, misfit: float) -> Form:
    (diagonal,) = set(terms) - {entry, opposite}
    third = curve(_exponential(terms[diagonal], k), lambda shares: np.zeros(count_of(shares)), -1)
    legs = (
        Leg(Role.SCALE, (opposite,), along(OPPOSITE_LINE, _exponential(terms[opposite], -k))),
        Leg(Role.SCALE, (diagonal,), third),
    )
    return form_of(entry, _exponential(terms[entry], k), Link(Shape.N, *legs, misfit))


def _exponential(function: Coordinate, k: float) -> Coordinate:
    return lambda shares: np.exp(k * function(shares))
