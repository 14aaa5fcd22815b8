"""Checking Step 15: the time and the flow that are read from the last flow vector."""

from fractions import Fraction

from ...answers.solving import solve
from ...method.record import Tableau
from ...model.quantities import Number, write_number
from ...model.solution import Reading
from ..feedback import Feedback, right, wrong
from ..typed import A_NUMBER, Entries, is_close, read_number, still_blank

TIME, FLOW = READING_NAMES = ["time", "flow"]


def reading_of(tableau: Tableau) -> Reading:
    """The ratio at the first positive component of the flow vector, and that component."""
    first = min(tableau.flows)
    return Reading(tableau.pricing.flow_ratio(first), tableau.flows[first])


def check_reading(tableau: Tableau, entries: Entries) -> Feedback:
    given = {
        x: read_number(entries[x], f"The {x}", A_NUMBER, x) for x in READING_NAMES if entries.get(x)
    }
    time, flow = reading_of(tableau)
    if given.get(TIME, time) != time:
        causes = _time_slips(tableau)
        if given[TIME] not in causes and "." in entries[TIME] and is_close(given[TIME], time):
            return Feedback("blank", "That is close. Give the time exactly, as a fraction.", TIME)
        cause = causes.get(given[TIME], "")
        return wrong(f"Look again at the time. {cause}{time_rule(tableau)}", TIME)
    if given.get(FLOW, flow) != flow:
        rule = "It is the flow vector's first positive component: all that goes at that time."
        cause = _flow_slips(tableau).get(given[FLOW], "")
        return wrong(f"Look again at the flow. {cause}{rule}", FLOW)
    blank = still_blank(READING_NAMES, given)
    return right(against_the_optimum(tableau)) if blank is None else blank


def time_rule(tableau: Tableau) -> str:
    how = "The time is what its unit vector stands for."
    if tableau.pricing.is_quotient:
        how = "Look up its pair of classes, and divide the two times that they stand for."
    return f"Find the first positive component of the flow vector. {how}"


def _time_slips(tableau: Tableau) -> dict[Number, str]:
    """Of two causes that give one number, the later stands."""
    pricing = tableau.pricing
    time, _ = reading_of(tableau)
    slips: dict[Number, str] = {
        pricing.flow_ratio(k): "That belongs to a later component. " for k in tableau.flows
    }
    if time:
        slips[1 / time] = "That is upside down. "
    if pricing.is_quotient:
        slips[tableau.schedule.bottleneck] = (
            "That is objective (1), from a route's own times. Step 15 goes by the classes. "
        )
    return slips


def _flow_slips(tableau: Tableau) -> dict[Number, str]:
    slips: dict[Number, str] = {min(tableau.flows) + 1: "That is the component's position. "}
    slips[sum(tableau.flows.values())] = "That is all that is shipped. "
    if tableau.pricing.is_quotient:
        slips[tableau.schedule.flow] = "That is the flow by the routes' own times. "
    return slips


def against_the_optimum(tableau: Tableau) -> str:
    """Whether the reading is the optimum of (1), and whether the schedule is."""
    problem, schedule = tableau.problem, tableau.schedule

    def in_words(time: Fraction, flow: Number) -> str:
        return f"{problem.with_decimal(time)} with flow {write_number(flow)}"

    solution = solve(problem)
    best = solution.value, solution.schedule.flow
    reading = reading_of(tableau)
    measured = schedule.bottleneck, schedule.flow
    words = f"The reading is {in_words(*reading)}."
    if reading == best == measured:
        return f"{words} That is the optimum of (1): no schedule does better."
    if reading == best:
        words += " That happens to be the optimum of (1)."
    else:
        words += f" That is not the optimum of (1), which is {in_words(*best)}."
    if measured == best:
        return (
            f"{words} Your schedule does reach that optimum. The reading differs because a class "
            "stands for one time, while its routes have times of their own."
        )
    return (
        f"{words} By its routes' own times your schedule has {in_words(*measured)}. You made no "
        "mistake there: the paper's method can miss the best schedule."
    )
