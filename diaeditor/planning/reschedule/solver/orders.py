"""The constraints in which one of two goes first: a train or a closure, two legs, two rival events."""

import math
from itertools import product
from typing import Any, NamedTuple

from diaeditor.engine.rules import opposing
from diaeditor.engine.rules.claim_reach import claims_ahead
from diaeditor.engine.rules.kinds import EPSILON
from diaeditor.model.encodings import Event
from diaeditor.planning.cp_sat import cp_model
from diaeditor.planning.reschedule.open_line import LegPair
from diaeditor.planning.reschedule.solver.claim_times import SCALE, ClaimTime, ClaimTimes
from diaeditor.planning.reschedule.solver.model import Model
from diaeditor.planning.reschedule.solver.variables import MOST_EARLY_S, DelayVariables
from diaeditor.planning.reschedule.timing import LegReach


def add_closures(model: Model, train: int) -> None:
    mine = model.free[train]
    for closed in model.problem.restrictions.closed_legs(train):
        if mine.earliest[closed.entry] < closed.end and mine.latest[closed.exit] > closed.start:
            runs_before = model.new_order(as_it_is=mine.timing.times[closed.exit] <= closed.start)
            model.cp.add(mine.time(closed.exit) <= closed.start).only_enforce_if(runs_before)
            model.cp.add(mine.time(closed.entry) >= closed.end).only_enforce_if(~runs_before)


def add_rival_events(model: Model, train: int) -> None:
    problem, mine = model.problem, model.free[train]
    latest = [time + MOST_EARLY_S for time in mine.latest]  # since the others may be early
    for pair in problem.rival_events.pairs(train, mine.earliest, latest, None, model.late_trains, model.late_s):
        theirs = model.partner(train, pair.other)
        if not theirs or pair.is_past(problem.trains):
            continue
        my_conditions = _conditions_of_claim(mine, pair.event, pair.needs_stop)
        their_conditions = _conditions_of_claim(theirs, pair.other_event, pair.other_needs_stop)
        if my_conditions is None or their_conditions is None:
            continue

        # How far the other's event must lie after ours, or ours after the other's, each by its own clock.
        allowed = problem.old_conflicts.allowance(pair)
        if_leading_s = math.ceil(pair.gap_s - allowed.if_leading_s - EPSILON) - pair.offset_s
        if_following_s = math.ceil(pair.gap_s - allowed.if_following_s - EPSILON) + pair.offset_s
        always_leads = theirs.earliest[pair.other_event] - mine.latest[pair.event] >= if_leading_s
        always_follows = mine.earliest[pair.event] - theirs.latest[pair.other_event] >= if_following_s
        if always_leads or always_follows:
            continue

        now = problem.old_conflicts.shortfalls(pair, mine.timing, theirs.timing)
        leads = model.new_order(as_it_is=now.if_leading_s < now.if_following_s)
        after_s = theirs.time(pair.other_event) - mine.time(pair.event)
        model.cp.add(after_s >= if_leading_s).only_enforce_if([leads, *my_conditions, *their_conditions])
        model.cp.add(-after_s >= if_following_s).only_enforce_if([~leads, *my_conditions, *their_conditions])


def _conditions_of_claim(variables: DelayVariables, event: int, needs_stop: bool) -> list[Any] | None:
    """What must hold for the train to make the claim. None if it cannot."""
    point = Event.point(event)
    if not needs_stop:
        return []
    if point in variables.adds_stop:
        return [variables.adds_stop[point]]
    return [] if variables.timing.stops[point] else None


class _Order(NamedTuple):
    leads: Any  # the choice
    leads_now: bool


class _Separation(NamedTuple):
    """A claim of the train behind starts no sooner than one of the train ahead ends."""

    end: ClaimTime
    start: ClaimTime
    shortfall_s: float  # with no delays


class LegOrders:
    """Keeps legs on one track apart."""

    def __init__(self, model: Model) -> None:
        self._model, self._problem = model, model.problem
        self._claim_times: dict[DelayVariables, ClaimTimes] = {}
        self._spans: dict[int, LegReach] = {}
        self._orders: dict[LegPair, _Order] = {}

    def add(self, train: int) -> None:
        model, mine = self._model, self._model.free[train]
        starts, ends = self._widest_spans(train, mine)
        spans = LegReach(starts, [end + MOST_EARLY_S for end in ends])  # since the others may be early
        for pair in self._problem.open_line.pairs(train, spans, None, model.late_trains, model.late_s):
            theirs = model.partner(train, pair.other)
            if theirs and self._can_meet(pair, mine, theirs):
                allowed, leads = self._problem.old_conflicts.allowance(pair), self._order(pair, mine, theirs)
                self._separate(mine, pair.leg, theirs, pair.other_leg, allowed.if_leading_s + pair.offset_s, leads)
                self._separate(theirs, pair.other_leg, mine, pair.leg, allowed.if_following_s - pair.offset_s, ~leads)

    def _widest_spans(self, train: int, variables: DelayVariables) -> LegReach:
        if train not in self._spans:
            self._spans[train] = variables.widest_spans(self._problem.trains.as_planned(train).spans)
        return self._spans[train]

    def _claims(self, variables: DelayVariables) -> ClaimTimes:
        if variables not in self._claim_times:
            self._claim_times[variables] = ClaimTimes(variables)
        return self._claim_times[variables]

    def _can_meet(self, pair: LegPair, mine: DelayVariables, theirs: DelayVariables) -> bool:
        my_spans, their_spans = self._widest_spans(pair.train, mine), self._widest_spans(pair.other, theirs)
        if their_spans.end[pair.other_leg] + pair.offset_s <= my_spans.start[pair.leg]:
            return False
        if their_spans.start[pair.other_leg] + pair.offset_s >= my_spans.end[pair.leg]:
            return False
        both_have_left = mine.plan.has_left(pair.leg) and theirs.plan.has_left(pair.other_leg)
        return not both_have_left or claims_ahead(self._problem.layout, mine.plan.way[pair.leg])

    def _order(self, pair: LegPair, mine: DelayVariables, theirs: DelayVariables) -> Any:
        """Where neither can stand aside, the order of the leg before holds, and needs no choice of its own."""
        old_conflicts = self._problem.old_conflicts
        allowed, now = old_conflicts.allowance(pair), old_conflicts.shortfalls(pair, mine.timing, theirs.timing)
        leads_now = now.if_leading_s < now.if_following_s
        can_swap = mine.plan.can_stand_aside[pair.leg] or theirs.plan.can_stand_aside[pair.other_leg]
        is_old_conflict = allowed.if_leading_s or allowed.if_following_s
        order = self._orders.get(LegPair(pair.train, pair.leg - 1, pair.other, pair.other_leg - 1, pair.offset_s))
        if order is None or can_swap or is_old_conflict or order.leads_now != leads_now:
            order = _Order(self._model.new_order(as_it_is=leads_now), leads_now)
        self._orders[pair] = order
        return order.leads

    def _separate(
        self, ahead: DelayVariables, leg: int, behind: DelayVariables, behind_leg: int, spare_s: float, when: Any
    ) -> None:
        """`spare_s` is added to the times of the train behind."""
        way = ahead.plan.way[leg]
        if way == behind.plan.way[behind_leg]:
            ends, starts = self._claims(ahead).ends(leg), self._claims(behind).starts(behind_leg)
        else:
            arrival = self._claims(ahead).arrival(leg)
            handed_over = arrival._replace(time=float(opposing.handed_over(self._problem.layout, way, arrival.time)))
            ends, starts = [[handed_over]], [[self._claims(behind).departure(behind_leg)]]

        alike: dict[tuple[int, ...], list[_Separation]] = {}  # by the legs that they move with, and their conditions
        for possible_ends, possible_starts in zip(ends, starts, strict=True):
            for end, start in product(possible_ends, possible_starts):
                key = (end.leg, start.leg, *(each.index for each in (*end.conditions, *start.conditions)))
                alike.setdefault(key, []).append(_Separation(end, start, end.time - start.time - spare_s))
        for separations in alike.values():
            for separation in _outermost(separations):
                self._add_separation(ahead, behind, separation, when)

    def _add_separation(
        self, ahead: DelayVariables, behind: DelayVariables, separation: _Separation, when: Any
    ) -> None:
        """The delay of the start, less that of the end, makes up the shortfall; unless the bounds see to that."""
        end, start, shortfall_s = separation
        terms = [(ahead, event, -factor) for event, factor in end.factors()]
        terms += [(behind, event, factor) for event, factor in start.factors()]
        needed = math.ceil(shortfall_s * SCALE - EPSILON * SCALE)
        least = sum(factor * (train.least_s if factor > 0 else train.most_s)[event] for train, event, factor in terms)
        if least < needed:
            delays, factors = [train.delay[event] for train, event, _ in terms], [factor for _, _, factor in terms]
            gained = cp_model.LinearExpr.weighted_sum(delays, factors)
            self._model.cp.add(gained >= needed).only_enforce_if([when, *end.conditions, *start.conditions])


def _outermost(separations: list[_Separation]) -> list[_Separation]:
    """Equal blocks give separations that lie on a line, so the two at its ends imply the rest."""
    if len(separations) <= 2:
        return separations
    first, last = separations[0], separations[-1]
    for place, each in enumerate(separations[1:-1], 1):
        along = place / (len(separations) - 1)
        end_share = first.end.share + along * (last.end.share - first.end.share)
        start_share = first.start.share + along * (last.start.share - first.start.share)
        shortfall_s = first.shortfall_s + along * (last.shortfall_s - first.shortfall_s)
        is_on_the_line = abs(each.end.share - end_share) <= 1e-4 and abs(each.start.share - start_share) <= 1e-4
        if not is_on_the_line or each.shortfall_s > shortfall_s + 1e-3:
            return separations
    return [first, last]
