"""Policies against closed forms, and against lives in which the policy is acted out."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oscillators import EDGES_GAL, power_law_site, short_matrices, short_trials

from quakelife.damage.ladder import Ladder
from quakelife.damage.response import Population
from quakelife.decisions.policies import Costs, Policy, assess, assess_all
from quakelife.decisions.portfolio import portfolio_totals, rank_assets
from quakelife.decisions.strength import choose_strength, lifetime_cost_ratio
from quakelife.lifetime.curves import HazardCurves
from quakelife.lifetime.outlook import outlook
from quakelife.lifetime.shock_rates import Ageing, Arrivals, ShockRates
from quakelife.lifetime.simulation import draw_shocks

FIVE, FINE = Ladder.of(5), Ladder.of(42)
COSTS = Costs([0, 0.03, 0.08, 0.25, 1], [0, 0.6, 2.5, 75, 230], 0.02)
RATE, INTEREST = 0.1, np.log(1.02)


def two_states(state, policy, years=30, start=0):
    """Every shock takes the structure to one state."""
    matrix = np.eye(5)[np.maximum(np.arange(5), state - 1)]
    site = power_law_site(3, 2, np.array([100.0, 1000]))
    outcome = assess(matrix[None], FIVE, site, [years], policy, COSTS)
    return {name: values[0, 0, start] for name, values in vars(outcome).items()}


def annuity(rate, years=30):
    return -np.expm1(-rate * years) / rate


def test_a_collapse_that_is_not_rebuilt_is_paid_once():
    result = two_states(5, Policy())
    assert result["collapse_probability"] == pytest.approx(1 - np.exp(-3))
    assert result["expected_cost_ratio"] == pytest.approx(RATE * annuity(RATE + INTEREST))
    assert result["expected_days_closed"] == pytest.approx(230 * (1 - np.exp(-3)))


def test_rebuilding_hides_collapses_from_the_end_state_but_not_from_the_chance_of_one():
    result, rebuilds = two_states(5, Policy(rebuild=True)), 365.25 / 230
    down = RATE / (RATE + rebuilds)
    assert result["probabilities"][4] == pytest.approx(down)
    assert result["collapse_probability"] == pytest.approx(1 - np.exp(-3))
    standing = (1 - down) * annuity(INTEREST) + down * annuity(INTEREST + RATE + rebuilds)
    assert result["expected_cost_ratio"] == pytest.approx(RATE * standing)


def test_repair_after_a_delay():
    result = two_states(3, Policy(3, delay_years=4))
    steady = RATE / (RATE + 0.25)
    damaged = steady * (1 - np.exp(-0.35 * 30))
    sound = (1 - steady) * annuity(INTEREST) + steady * annuity(INTEREST + 0.35)
    assert result["probabilities"] == pytest.approx([1 - damaged, 0, damaged, 0, 0])
    assert result["outstanding_cost_ratio"] == pytest.approx(0.08 * damaged / 1.02**30)
    assert result["expected_cost_ratio"] == pytest.approx(0.08 * RATE * sound)
    assert result["discounted_days_closed"] == pytest.approx(2.5 * RATE * sound)


def test_inspection():
    result = two_states(4, Policy(3, inspect_every_years=10), years=27)
    found, left = 1 - np.exp(-1), 1 - np.exp(-0.7)
    assert result["probabilities"][3] == pytest.approx(left)
    in_ten, in_seven = (RATE * annuity(RATE + INTEREST, years) for years in (10, 7))
    present = in_ten * (1 + 1.02**-10) + in_seven * 1.02**-20
    assert result["expected_cost_ratio"] == pytest.approx(0.25 * present)
    assert result["expected_days_closed"] == pytest.approx(75 * (2 * found + left))


def test_a_horizon_on_an_inspection_shows_what_the_inspection_finds():
    result = two_states(4, Policy(3, inspect_every_years=10), years=20)
    assert result["probabilities"][3] == pytest.approx(1 - np.exp(-1))
    present = RATE * annuity(RATE + INTEREST, 10) * (1 + 1.02**-10)
    assert result["expected_cost_ratio"] == pytest.approx(0.25 * present)


def test_a_replacement_is_not_charged_on_top_of_the_repair_that_was_waiting():
    result = two_states(5, Policy(3, inspect_every_years=100), start=3)
    expected = 0.25 + 0.75 * RATE * annuity(RATE + INTEREST)
    assert result["expected_cost_ratio"] == pytest.approx(expected)


def test_a_structure_that_has_already_collapsed_costs_its_replacement():
    result = two_states(1, Policy(rebuild=True), start=4)
    assert (result["collapse_probability"], result["expected_cost_ratio"]) == pytest.approx((1, 1))


def test_policies_and_sites_together_give_what_each_gives_alone():
    ladder = Ladder.of(36).with_dispersion(0.6)
    sites = ShockRates(HazardCurves.power_law(np.array([3.0, 4.2]), np.full(2, 2.4)), EDGES_GAL)
    policies = [Policy(), Policy(2, 0.5, rebuild=True), Policy(3, inspect_every_years=7)]
    together = assess_all(short_matrices(), ladder, sites, [20, 75], policies, COSTS)
    for policy, outcome in zip(policies, together, strict=True):
        alone = assess(short_matrices(), ladder, sites[1:], [20, 75], policy, COSTS)
        for name, values in vars(alone).items():
            assert getattr(outcome, name)[1:] == pytest.approx(values, rel=1e-8, abs=1e-12)
    # A new structure that is left alone takes one chain for all its capacities.
    new = ladder.conditions[:1]
    (left_alone,) = assess_all(short_matrices(), ladder, sites, [20, 75], [Policy()], COSTS, new)
    for name, values in vars(left_alone).items():
        assert getattr(together[0], name)[:, :, :1] == pytest.approx(values, rel=1e-8, abs=1e-12)


def act_out(policy, site, years, lives, random):
    """Real piers, real motions and a calendar. It shares no code with the chain."""
    trials, shocks = short_trials("fresh"), draw_shocks(site, years, lives, random)
    piers, new = Population.new(trials.oscillator, lives), Population.new(trials.oscillator, 1)
    state, due = np.ones(lives, int), np.full(lives, np.inf)
    cost, days, fallen = np.zeros(lives), np.zeros(lives), np.zeros(lives, bool)

    def pay(who, before, when):
        cost[who] += (
            np.take(COSTS.ratios, state[who] - 1) - np.take(COSTS.ratios, before - 1)
        ) * 1.02**-when
        days[who] += np.take(COSTS.closure_days, state[who] - 1) - np.take(
            COSTS.closure_days, before - 1
        )

    def finish_work(who, now):
        who = who[due[who] <= now]
        piers[who], state[who], due[who] = new, 1, np.inf

    turn = np.arange(len(shocks.life)) - np.searchsorted(shocks.life, shocks.life)
    for number in range(turn.max() + 1):
        events = random.permutation(np.flatnonzero(turn == number))
        finish_work(shocks.life[events], shocks.time_years[events])
        events = events[state[shocks.life[events]] < 5]
        who, now = shocks.life[events], shocks.time_years[events]
        piers[who] = trials.shake(piers[who], shocks.pga_gal[events], random)
        before, state[who] = state[who], FINE.states[trials.levels(piers[who])]
        pay(who, before, now)
        order = (state[who] >= (policy.repair_from_state or 6)) & np.isinf(due[who])
        if every := policy.inspect_every_years:
            due[who[order]] = np.ceil(now[order] / every) * every
        elif policy.delay_years:
            due[who[order]] = now[order] + random.exponential(policy.delay_years, order.sum())
        who, now = who[state[who] == 5], now[state[who] == 5]
        fallen[who] = True
        due[who] = now + random.exponential(230 / 365.25, len(who)) if policy.rebuild else np.inf
    finish_work(np.arange(lives), years)
    return np.bincount(state - 1, minlength=5) / lives, fallen.mean(), cost.mean(), days.mean()


@pytest.mark.parametrize(
    ("policy", "options"),
    [
        (Policy(), {}),
        (Policy(3, 0.5, rebuild=True), {}),
        (Policy(2, 0.5, rebuild=True), {}),
        (Policy(3, inspect_every_years=10, rebuild=True), {}),
        (Policy(4, 15, rebuild=True), {"ageing": Ageing(0.003), "arrivals": Arrivals(3, 300)}),
    ],
    ids=str,
)
def test_a_policy_agrees_with_lives_that_act_it_out(policy, options):
    site = power_law_site(3.2, 2, **options)
    states, fallen, cost, days = act_out(policy, site, 95, 6400, np.random.default_rng(2))
    outcome = assess(short_matrices(), FINE, site, [95], policy, COSTS)
    assert outcome.probabilities[0, 0, 0] == pytest.approx(states, abs=0.03)
    assert outcome.collapse_probability[0, 0, 0] == pytest.approx(fallen, abs=0.03)
    assert outcome.expected_cost_ratio[0, 0, 0] == pytest.approx(cost, rel=0.1)
    assert outcome.expected_days_closed[0, 0, 0] == pytest.approx(days, rel=0.1)


policies = st.one_of(
    st.builds(Policy, st.integers(2, 4), st.floats(0.001, 50), rebuild=st.booleans()),
    st.builds(Policy, st.integers(2, 4), st.none(), st.integers(1, 60), st.booleans()),
)


@given(policies, st.floats(1, 5), st.floats(1.5, 3))
def test_repair_never_raises_the_chance_of_collapse_and_hazard_never_lowers_it(policy, a, b):
    def follow(chosen, more=0):
        return assess(short_matrices(), FINE, power_law_site(a + more, b), [7, 100], chosen, COSTS)

    repaired = follow(policy)
    assert repaired.probabilities.sum(axis=-1) == pytest.approx(1)
    assert np.all(repaired.collapse_probability <= follow(Policy()).collapse_probability + 1e-9)
    assert np.all(repaired.collapse_probability <= follow(policy, 0.2).collapse_probability + 1e-9)


@given(st.one_of(st.just(Policy()), policies), st.floats(1, 5), st.floats(0, 0.3))
def test_no_cost_falls_with_a_longer_life(policy, a, discount_rate):
    costs, ladder = replace(COSTS, discount_rate=discount_rate), Ladder.of(36).with_dispersion(0.6)
    site, lives = power_law_site(a, 2.4), [1, 10, 50, 55, 100, 300]
    outcome = assess(short_matrices(), ladder, site, lives, policy, costs)
    for name in ("expected_cost_ratio", "expected_days_closed", "discounted_days_closed"):
        by_life = getattr(outcome, name)[0]
        assert np.all(np.diff(by_life, axis=0) >= -1e-9 * by_life[1:])
    assert np.all(outcome.expected_cost_ratio[0] >= np.array(COSTS.ratios) - 1e-9)


@given(st.floats(1, 5), st.sampled_from([0, 0.005]), st.integers(1, 2))
def test_none_is_the_plain_lifetime_result(a, loss, regularity):
    site = power_law_site(a, 2.4, ageing=Ageing(loss), arrivals=Arrivals(regularity))
    plain = outlook(short_matrices(), FINE, site, [10, 25]).probabilities
    assert assess(
        short_matrices(), FINE, site, [10, 25], Policy(), COSTS
    ).probabilities == pytest.approx(plain)


def test_assets_rank_by_money_at_risk_from_their_present_state():
    case = {"city": "A", "structure": "pier"}
    assets = pd.DataFrame(
        {
            "asset": list("xyz"),
            **case,
            "initial_state": [1, 3, 1],
            "replacement_cost": [100, 50, 400],
        }
    )
    outcomes = pd.DataFrame(
        {
            **case,
            "policy": "none",
            "years": 50,
            "initial_state": [1, 3],
            "expected_cost_ratio": [0.1, 0.4],
        }
    ).assign(collapse_probability=[0.01, 0.2], expected_days_closed=[2, 9])
    ranked = rank_assets(assets, outcomes)
    assert ranked[["rank", "asset"]].to_numpy().tolist() == [[1, "z"], [2, "y"], [3, "x"]]
    assert portfolio_totals(ranked).iloc[0, 2:].tolist() == pytest.approx([3, 550, 70, 0.22, 13])


def test_strengths_are_read_off_power_laws_exactly():
    factors = np.array([0.5, 1, 2, 4, 8])
    cost = lifetime_cost_ratio(factors, 0.4 / factors**2, 0.1)
    choice = choose_strength(factors, 0.18 / factors**2, 0.045 / factors**2, cost, 0.02)
    assert list(vars(choice).values()) == pytest.approx([3, 1.5, 0.08, 2, 1.21])


def test_a_target_outside_the_sweep_is_not_extrapolated():
    factors, ones = np.array([1.0, 2]), np.ones(2)
    choice = choose_strength(factors, np.array([0.5, 0.3]), np.array([0.01, 0]), ones, 0.02)
    assert np.isnan(choice.required_factor)
    assert choice.single_shock_factor == 1
