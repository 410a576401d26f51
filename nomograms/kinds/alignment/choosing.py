"""Of the forms that can hold a formula, the one that reads best."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from nomograms.formulas.ranks import median_of_known
from nomograms.formulas.units import Array
from nomograms.kinds.alignment.crossings import Track, false_crossings
from nomograms.kinds.alignment.finding.fits import EXACT
from nomograms.kinds.alignment.finding.search import Search
from nomograms.kinds.alignment.form import Form, Role, Shape
from nomograms.kinds.alignment.placing.bending import bent
from nomograms.kinds.alignment.placing.breeding import Brood, View, bred, first_look
from nomograms.kinds.alignment.placing.judging import Judge
from nomograms.kinds.alignment.placing.placed import Placed
from nomograms.kinds.alignment.placing.planes import Room
from nomograms.kinds.alignment.placing.slips import Slips
from nomograms.kinds.alignment.placing.survey import survey
from nomograms.kinds.alignment.solutions import Solver
from nomograms.kinds.alignment.threads import one_thread
from nomograms.records import record

# In mm. Forms are compared on one field, so that a nomogram has the same form at every size and in any units.
FIELD = 160 + 210j
SCALE_BREADTH, ALL_SCALES_BREADTH, LINE_BREADTH = 15.0, 110.0, 5.0
TRUE, TOO_FAR = 0.03, 0.5  # misalignments: too little for `verify` to mind; too much to print
CLOSEST = 0.75  # the share of its breadth that a station cannot do without
NET_SHARES = (0.42, 0.29)  # of the width, for one net and for each of two

PROBLEMS = 90  # by which a placing is judged
LINES = 150  # that are laid in search of a false crossing
NEARLY_EXACT = 4 * EXACT
BRED, BRED_GRIDS, BENT = 2, 5, 4  # forms, of those that look best
EVEN = 1.5  # the worst reading error over the least, within which no perspective could gain a fifth
EVEN_IF_BUILT_IN = 6.0  # within which none does gain that, on the parallel scales of any built-in formula
FINE, POOR = 0.002, 0.006  # typical reading errors, as shares of the answer's scale
A_FIFTH = math.log(1 / 0.8)
A_DRAW = 0.02  # as a cost; of two orders of one sum that are so close, the one that looked better at first is kept
FOR_STRAYING = math.log(3)  # scales that are not true must read so many times better
HANDICAPS = {  # by which a form must read better than parallel scales
    Shape.PARALLEL: 0.0,
    Shape.CONCURRENT: A_FIFTH,
    Shape.N: A_FIFTH,
    Shape.CURVED: 1.5 * A_FIFTH,
    Shape.GRID: 2 * A_FIFTH,
    Shape.NET: 4 * A_FIFTH,
}


@record(eq=False)
class Choice:
    judge: Judge
    brood: Brood
    solver: Solver
    bent_to: Placed | None = None

    @property
    def is_bent(self) -> bool:
        return self.bent_to is not None

    @cached_property
    def placed(self) -> Placed:
        """On the field."""
        return self.bent_to or Placed(self.judge.form, self.solver, self.judge.planes(self.brood.genes[0]))

    @cached_property
    def _checks(self) -> dict[int, Array]:
        return self.placed.checks(self.judge.answer)

    @cached_property
    def misalignment(self) -> float:
        return self.misalignment_if(self.placed)

    def misalignment_if(self, placed: Placed) -> float:
        """In mm, wherever its form is placed."""
        return placed.misalignment(self.judge.answer, self._checks)

    @property
    def plainly_strays(self) -> bool:
        """Even at the solutions that are at hand."""
        return self.placed.misalignment(self.judge.answer, self.judge.form.loci(self.solver.everywhere)) > TRUE

    @property
    def shape(self) -> Shape:
        shape = self.placed.form.shape
        return Shape.CONCURRENT if shape is Shape.PARALLEL and self.brood.view is not View.UPRIGHT else shape

    @property
    def is_good(self) -> bool:
        return self.misalignment <= TRUE and not self.placed.has_a_poor_grid

    @cached_property
    def errors(self) -> Array:
        return self.judge.errors_of(self.placed.planes)

    @property
    def reads_evenly(self) -> bool:
        is_tried = self.shape is Shape.PARALLEL and not self.solver.problem.relation.held_in
        return bool(np.nanmax(self.errors) < (EVEN_IF_BUILT_IN if is_tried else EVEN) * np.nanmin(self.errors))

    @cached_property
    def cost(self) -> float:
        cost = self.judge.cost_of(self.placed.planes) if self.is_bent else self.brood.cost
        return cost + _handicap(self.judge, self.brood)


class Outcome(NamedTuple):
    """If there is no `choice`, the rest say why."""

    choice: Choice | None
    nearest_miss: float  # mm
    doubling_back: list[tuple[str, float]]  # variables, each with the share at which its scale would turn
    has_false_crossings: bool


def net_width(form: Form, width: float) -> float:
    return width * NET_SHARES[min(len(form.having(Role.NET)), len(NET_SHARES)) - 1]


def _rank(choice: Choice) -> tuple[bool, bool, float]:
    """What can be printed; then what can be read; and then what reads best, with any straying counted against it."""
    straying = 0 if choice.misalignment <= TRUE else FOR_STRAYING + math.log(choice.misalignment / TRUE)
    return choice.misalignment > TOO_FAR, choice.placed.has_a_poor_grid, choice.cost + straying


def _handicap(judge: Judge, brood: Brood) -> float:
    return HANDICAPS[judge.form.shape] + (0 if brood.view is View.UPRIGHT else A_FIFTH)


class Chooser:
    def __init__(self, solver: Solver, answer: str, wanted: Shape | None = None, at_the_side: str = "") -> None:
        """The scale of the variable `at_the_side` must be upright and outermost."""
        self.solver, self.answer, self.wanted, self.at_the_side = solver, answer, wanted, at_the_side
        self._problems = solver.problems(answer, PROBLEMS)
        self._search = Search(solver, wanted)
        self._sound: list[Choice] = []
        self._put_off: list[Judge] = []  # to be seen in perspective, unless bent scales leave that no hope
        self._doubling_back: list[tuple[str, float]] = []
        self._has_false_crossings = False
        self._judges: dict[Form, Judge] = {}
        self._first_look = cache(first_look)

    def choose(self) -> Outcome:
        with one_thread(), np.errstate(all="ignore"):
            return self._choose()

    def _choose(self) -> Outcome:
        search, rough = self._search, []
        for stage, forms in enumerate(search.stages(self.answer)):
            exact = [form for form in forms if form.misfit < NEARLY_EXACT]
            rough += [form for form in forms if form not in exact]
            self._try([form for form in exact if self._is_wanted(form)])
            if stage == 0 and not any(each.reads_evenly for each in self._sound):
                self._try([form for run in search.n_charts() for form in self._while_hopeful(run)])
            if any(each.is_good for each in self._sound if not search.linker.is_last_resort(each.shape)):
                break
        true = [each for each in self._sound if each.is_good]
        plane = [search.plane()] if len(self.solver.names) == 3 else []
        nearest = sorted(
            [*(each.placed.form for each in self._sound if each not in true), *rough], key=lambda each: each.misfit
        )
        if not true:
            self._try_bending([*plane, *nearest])
        elif plane and search.whole_sum.worst > EXACT:
            # Scales that are nearly parallel may read far better than exact ones.
            typical = min(median_of_known(each.errors) for each in true)
            self._try_bending([*plane, *nearest] if typical > POOR else plane if typical > FINE else [])
        self._best_of(self._put_off, View.FREE, 1)
        best = min(self._sound, key=_rank, default=None)
        miss = best.misalignment if best else math.inf
        return Outcome(best if miss <= TOO_FAR else None, miss, self._doubling_back, self._has_false_crossings)

    def _is_wanted(self, form: Form) -> bool:
        return self.wanted in (None, form.shape) or (self.wanted is Shape.CONCURRENT and form.shape is Shape.PARALLEL)

    def _while_hopeful(self, run: Sequence[Form]) -> Iterator[Form]:
        """Of forms that are ever further from parallel, none after one that looks worse than a form already found."""
        to_beat = min((each.cost for each in self._sound if each.is_good), default=math.inf)
        for form in filter(self._is_wanted, run):
            if form.stations[form.layings[0].third].names == (self.at_the_side,):  # the diagonal cannot stand there
                return
            yield form
            if self._first_look(self._judge(form), View.UPRIGHT).cost > to_beat:
                return

    def _judge(self, form: Form) -> Judge:
        if form not in self._judges:
            self._judges[form] = self._new_judge(form)
        return self._judges[form]

    def _new_judge(self, form: Form) -> Judge:
        scale = min(SCALE_BREADTH, ALL_SCALES_BREADTH / len(self.solver.names))
        breadths = [LINE_BREADTH if each.role in (Role.TURNING, Role.NET) else scale for each in form.stations]
        margins = [net_width(form, FIELD.real) if each.role is Role.NET else scale for each in form.stations]
        outermost = form.having(Role.NET) + ([form.station_of(self.at_the_side)] if self.at_the_side else [])
        room = Room(FIELD, [each * CLOSEST for each in breadths], breadths, margins, outermost)
        slips = Slips(form, self.solver, self._problems, self.answer)
        return Judge(form, survey(form, self.solver), slips, room, self._rough_scales(form))

    def _rough_scales(self, form: Form) -> list[int]:
        """In a chain, those of coefficients that count for little. One line through three scales leaves no choice."""
        if len(form.layings) == 1 or len(form.having(Role.GRID) + form.having(Role.NET)) > 0:
            return []
        return [form.station_of(name) for name in self.solver.slight_coefficients(self.answer)]

    def _try(self, forms: Iterable[Form]) -> None:
        """Upright first; and then in perspective, if that could be much better."""
        judges = [self._judge(form) for form in forms]
        count = BRED_GRIDS if any(judge.form.shape is Shape.GRID for judge in judges) else BRED
        if self.wanted is Shape.CONCURRENT:
            self._best_of(judges, View.TAPERED, 1)
            return
        upright = self._best_of(judges, View.UPRIGHT, count)
        if self.wanted is not Shape.PARALLEL and not any(each.reads_evenly for each in upright):
            lone = [judge for judge in judges if len(judge.form.layings) == 1 and not judge.room.outermost]
            if upright and lone:  # a grid is hard enough to follow between upright scales
                lone = [] if upright[0].shape is Shape.GRID else [upright[0].judge]
            if self._search.is_nearly_a_sum and any(each.is_good for each in self._sound):
                self._put_off += lone
            else:
                self._best_of(lone, View.FREE, 1)

    def _best_of(self, judges: Sequence[Judge], view: View, count: int) -> list[Choice]:
        """Those that are sound are kept. One that a good choice already outdoes is not looked into."""
        looks = sorted(
            ((judge, self._first_look(judge, view)) for judge in judges),
            key=lambda look: look[1].cost + _handicap(*look),
        )
        choices: list[Choice] = []
        for judge, brood in looks:
            if len(choices) < count and math.isfinite(brood.cost):
                to_beat = min((each.cost for each in self._sound if each.is_good), default=math.inf)
                if choices and judge.form.shape is Shape.PARALLEL:
                    to_beat -= A_DRAW
                choice = Choice(judge, bred(judge, brood, to_beat - _handicap(judge, brood)), self.solver)
                if choice.cost > to_beat:
                    choices.append(choice)
                elif self._is_sound(choice.placed):
                    choices.append(choice)
                    self._sound.append(choice)
        return sorted(choices, key=lambda each: each.cost)

    def _try_bending(self, forms: Sequence[Form]) -> None:
        """The first few of some forms that are not exact. Those of a chain are taken as they are."""
        tried = 0
        for form in forms:
            bends = len(form.layings) == 1 and self.wanted in (None, max(form.shape, Shape.CURVED))
            if not (bends or self._is_wanted(form)):
                continue
            judge = self._judge(form)
            looks = (self._first_look(judge, view) for view in (View.UPRIGHT, View.FREE))
            if not (brood := next((look for look in looks if math.isfinite(look.cost)), None)):
                continue
            choice = Choice(judge, bred(judge, brood), self.solver)
            if choice.placed.has_a_false_grid:
                continue
            if bends and not form.having(Role.NET) and (choice.plainly_strays or choice.misalignment > TRUE):
                placed = bent(choice.placed).filling(judge.room)
                judge = self._judge(placed.form)
                choice = Choice(judge, choice.brood, self.solver, bent_to=placed)
            if self._is_sound(choice.placed, choice.misalignment):
                self._sound.append(choice)
                if choice.is_good and median_of_known(choice.errors) < POOR:
                    return
            tried += 1
            if tried == BENT:
                return

    def _is_sound(self, placed: Placed, misalignment: float = 0) -> bool:
        """One that is far out of line is refused for that, and is not looked at."""
        if misalignment > TOO_FAR:
            return True
        if turned := placed.doubling_back():
            self._doubling_back = self._doubling_back or turned
            return False
        if placed.has_a_false_grid:
            return False
        if _crosses_falsely(placed):
            self._has_false_crossings = True
            return False
        return True


def _crosses_falsely(placed: Placed) -> bool:
    form, solver = placed.form, placed.solver
    if form.is_a_sum or form.having(Role.GRID):  # a grid is drawn only where solutions reach
        return False
    given = placed.all_over(LINES)
    points = placed.marked(given)
    for index in form.having(Role.SCALE):
        (name,) = form.stations[index].names
        course = Track(name, placed.shares_along(name), placed.courses[index])
        if len(false_crossings(solver, form.toward(index), given, points, placed.turning_lines, course)[name]):
            return True
    return False
