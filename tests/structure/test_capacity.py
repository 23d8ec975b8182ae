"""The published models against values worked by hand, and what the calibrated capacity must do."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from oscillators import shipped
from scipy.optimize import brentq

from quakelife.errors import InputError
from quakelife.structure.confinement import Confinement
from quakelife.structure.materials import Concrete, ManderConcrete, Steel
from quakelife.structure.pier import Jacket, Pier
from quakelife.structure.properties import cautions
from quakelife.structure.sections import CircularSection, RectangularSection

# A core of 0.9 m, with ρs = 2 × 0.0045 / 0.9 = 1%. The load is a tenth of fc·Ag.
ROUND = CircularSection(
    diameter_m=1, bar_diameter_mm=20, bars_per_layer=40, cover_m=0.06, hoop_ratio=0.0045,
    hoop_spacing_m=0.09,
)  # fmt: skip
COLUMN = Pier(4, 200, ROUND, Concrete(25), Steel(400, 600), given_axial_load_kn=625 * np.pi)


def with_hoops(pier, ratio, **more):
    return replace(pier, section=replace(pier.section, hoop_ratio=ratio, **more))


def test_manders_curve_by_hand():
    confined = ManderConcrete.of(Concrete(30), 3)
    assert confined.strength_mpa == pytest.approx(30 * 1.565, rel=1e-3)
    assert confined.peak_strain == pytest.approx(0.002 * (1 + 5 * 0.565), rel=1e-3)
    whole = replace(confined, ultimate_strain=1)
    stress = whole.stress_mpa(-np.array([-1e-3, 1e-9, whole.peak_strain]))
    assert stress == pytest.approx([0, -5000 * 30**0.5 * 1e-9, -whole.strength_mpa], rel=0.01)


def test_the_confinement_of_hoops_and_of_a_jacket_by_hand():
    hoops = Confinement.of(ROUND, COLUMN.concrete, COLUMN.steel, None)
    assert (hoops.total_mpa, hoops.on_core_mpa) == pytest.approx((4, 4 * 0.95**2))
    core = hoops.core(COLUMN.concrete, COLUMN.steel).concrete
    assert core.strength_mpa == pytest.approx(35.70, rel=1e-3)
    assert core.ultimate_strain == pytest.approx(1.5 * (0.004 + 1.4 * 4 * 0.1 / 35.70), rel=1e-3)
    jacketed = Confinement.of(ROUND, COLUMN.concrete, COLUMN.steel, Jacket(5, 200))
    assert jacketed.total_mpa - hoops.total_mpa == pytest.approx(4 * 0.005 / 1 * 200)
    assert jacketed.shear_kn_m - hoops.shear_kn_m == pytest.approx(np.pi / 2 * 5 * 200)


def test_spalling_buckling_the_hinge_and_shear_by_hand():
    pushover = COLUMN.pushover
    assert pushover.spalling_displacement_m / 4 == pytest.approx(0.016 * 0.9 * 1.4)
    buckling = 0.0325 * (1 + 150 * 0.16 * 0.02) * 0.9 * 1.4
    assert pushover.limits_m["bar_buckling"] / 4 == pytest.approx(buckling)
    assert pushover.hinge_length_m == pytest.approx(0.08 * 4 + 0.022 * 400 * 0.02)
    # Concrete: 2.5/4 × √2 MPa on 0.8·Ag, times 0.795 for its size and 0.862 for 1.6% of bars.
    concrete_kn = 625 * 2**0.5 * 0.2 * np.pi * 0.7953 * 0.8618
    hoops_kn = np.pi / 4 * 0.0045 * 400_000 * 0.8
    assert pushover.shear_strength_kn == pytest.approx(concrete_kn + hoops_kn, rel=1e-3)


def test_the_confined_section_is_that_of_a_fine_grid_of_fibres():
    across, along = np.meshgrid(*[np.linspace(-0.5, 0.5, 501)] * 2)
    radius, bars_m = np.hypot(across, along), ROUND.bar_positions_m()
    cover, core = ManderConcrete.of(Concrete(25)), ManderConcrete.of(Concrete(25), 2 * 0.95**2)
    parts = [
        (cover, along[(radius > 0.45) & (radius <= 0.5)], 0.002**2),
        (replace(core, ultimate_strain=1), along[radius <= 0.45], 0.002**2),
        (COLUMN.steel, bars_m, ROUND.bar_area_m2),
    ]

    def resultant(centre, curvature, power):
        stresses = ((law.stress_mpa(centre + curvature * y), y, area) for law, y, area in parts)
        return 1000 * sum(area * stress @ y**power for stress, y, area in stresses)

    bending = COLUMN.pushover.bending
    for state in (25, 45, -1):
        curvature = bending.curvature_per_m[state]
        centre = brentq(lambda c, k=curvature: resultant(c, k, 0) + 625 * np.pi, -3e-4, 0.1)
        assert bending.moment_kn_m[state] == pytest.approx(
            resultant(centre, curvature, 1), rel=5e-3
        )


def test_the_yield_displacement_is_near_that_of_priestleys_rule_of_thumb():
    """A circle yields at a curvature of 2.25·εy/D."""
    expected = 2.25 * 0.002 * (4 + 0.176) ** 2 / 3
    assert COLUMN.pushover.nominal_displacement_m == pytest.approx(expected, rel=0.1)


@pytest.mark.parametrize(
    ("name", "mode"),
    [
        *(("pier_1965", "shear"), ("pier_1965_jacketed", "flexure"), ("pier_2000", "flexure")),
        *(("wall_pier", "flexure"), ("round_column", "flexure")),
    ],
)
def test_the_examples_fail_as_they_say(name, mode):
    assert shipped(name)[0].failure_mode == mode


@pytest.mark.parametrize("name", ["pier_1965", "wall_pier"])
def test_more_hoops_take_a_pier_from_shear_to_flexure_with_no_jump(name):
    column = replace(shipped(name)[1], foundation=None)  # the footing's travel is not the hoops'
    ours = [with_hoops(column, x).oscillator() for x in np.linspace(0, 0.1, 30) ** 2]
    modes = list(dict.fromkeys(each.failure_mode for each in ours))
    assert modes == ["shear", "flexure_shear", "flexure"]
    reach_m = np.array([each.ultimate_displacement_m for each in ours])
    assert np.diff(np.log(reach_m)).min() > -0.01
    assert np.diff(np.log(reach_m)).max() < 0.35
    assert reach_m[-1] > 1.5 * reach_m[4]  # a ratio of 0.01 against one of 0.0002


def test_wider_or_weaker_hoops_hold_less():
    old = with_hoops(shipped("pier_1965")[1], 0.002)
    weak = replace(old, steel=replace(old.steel, hoop_yield_strength_mpa=200))
    for worse in (weak, with_hoops(old, 0.002, hoop_spacing_m=0.5)):
        assert worse.oscillator().energy_capacity_kj < 0.9 * old.oscillator().energy_capacity_kj


def test_flat_plates_on_a_wall_add_shear_strength_and_no_confinement():
    wall = shipped("wall_pier")[1]
    bare, plated = wall.pushover, replace(wall, jacket=Jacket(9)).pushover
    assert plated.limits_m == bare.limits_m
    assert plated.shear_strength_kn - bare.shear_strength_kn == pytest.approx(18 * 235 * 1.44)


def test_a_jacket_that_buys_nothing_and_a_large_p_delta_are_named():
    wall, old = shipped("wall_pier")[1], shipped("pier_1965_jacketed")[1]
    said = [
        [text for _, text in cautions("It", pier.oscillator(), pier, "calibrated")]
        for pier in (wall, old, replace(wall, jacket=Jacket(9)), replace(old, height_m=30))
    ]
    assert [len(each) for each in said] == [0, 0, 1, 1]
    assert "gains nothing from its jacket" in said[2][0]
    assert "left by P–Δ" in said[3][0]


def test_next_to_no_axial_load_is_as_none():
    forces_kn = [
        replace(COLUMN, given_axial_load_kn=load_kn).oscillator().yield_force_kn
        for load_kn in (-0.01, 0, 0.001, 0.1)
    ]
    assert forces_kn == pytest.approx([forces_kn[1]] * 4, rel=2e-3)


def test_the_axial_load_is_the_weight_unless_it_is_given():
    wall = shipped("wall_pier")[1]
    assert wall.axial_load_kn == pytest.approx((800 + 216) * 9.80665)
    assert wall.oscillator().p_delta_stiffness_kn_m == pytest.approx((800 + 108) * 9.80665 / 8)
    loaded = replace(wall, given_axial_load_kn=20_000).oscillator()
    assert loaded.p_delta_stiffness_kn_m == pytest.approx((20_000 - 108 * 9.80665) / 8)
    assert loaded.mass_t == wall.oscillator().mass_t
    assert loaded.yield_force_kn > 1.2 * wall.oscillator().yield_force_kn


@given(
    depth_m=st.floats(0.08, 3),
    slenderness=st.floats(1, 10),
    axial=st.floats(-0.1, 0.9),
    steel_ratio=st.floats(0.01, 0.06),
    hoop_ratio=st.floats(0, 0.035),
    strength_mpa=st.floats(16, 120),
    is_round=st.booleans(),
)
def test_any_column_in_the_range_of_the_tests_gets_a_skeleton(
    depth_m, slenderness, axial, steel_ratio, hoop_ratio, strength_mpa, is_round
):
    assume(-axial * strength_mpa < 0.6 * 400 * steel_ratio)
    area_m2 = depth_m**2 * (np.pi / 4 if is_round else 1)
    bar_mm = 1000 * np.sqrt(steel_ratio * area_m2 / 3 / np.pi)
    bars = {"bar_diameter_mm": bar_mm, "cover_m": 0.1 * depth_m, "hoop_ratio": hoop_ratio}
    section = (
        CircularSection(diameter_m=depth_m, bars_per_layer=12, **bars)
        if is_round
        else RectangularSection(
            width_m=depth_m, depth_m=depth_m, bars_per_layer=4, bars_per_side=2, **bars
        )
    )
    materials = Concrete(strength_mpa), Steel(400, 560)
    load_kn = 1000 * axial * strength_mpa * area_m2
    try:
        ours = Pier(slenderness * depth_m, 1, section, *materials, None, load_kn).oscillator()
    except InputError as error:
        assume("topple" not in str(error))  # which no test column did
        raise
    assert 0.0005 < ours.yield_displacement_m / (slenderness * depth_m) < 0.05
    assert ours.capacity_dispersion > 0.4
