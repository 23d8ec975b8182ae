"""Suzuki's skeleton and energy capacity (§4). Hoops confine nothing, and shear is no limit.

Yield is where the bars' tension is centred. At the ultimate point the outer bars' strain turns back
as the compressed face gives way, or they break, or the moment has fallen to 80% of its peak. The
hinge is 0.5 d + 0.05 H, after Mattock as recalled, and the bond stresses are Sezen and Moehle's as
recalled.
"""

import numpy as np

from quakelife.errors import InputError
from quakelife.structure.column import Column
from quakelife.structure.moment_curvature import Bending
from quakelife.structure.oscillator import Oscillator
from quakelife.structure.pushover import BRITTLE

_SLICES = 200


def oscillator(pier: Column) -> Oscillator:
    cracking, yielding, ultimate = pier.bending
    if yielding.moment_kn_m[-1] <= cracking.moment_kn_m[-1]:
        raise InputError(BRITTLE)
    if ultimate.curvature_per_m[-1] <= yielding.curvature_per_m[-1]:
        raise InputError(
            "the section fails before it yields, and Suzuki's model covers only piers that yield "
            "in flexure. Enlarge the section, or lower the steel or the weight"
        )
    height_m, hinge_m = pier.height_m, pier.hinge_length_m
    rotation = (ultimate.curvature_per_m[-1] - yielding.curvature_per_m[-1]) * hinge_m
    plastic_m = rotation * (height_m - hinge_m / 2)
    strongest_kn_m = max(ultimate.moment_kn_m.max(), yielding.moment_kn_m[-1])
    return Oscillator(
        mass_t=pier.moving_mass_t,
        crack_displacement_m=_flexure_m(pier, cracking) + _pull_out_m(pier, cracking),
        crack_force_kn=float(cracking.moment_kn_m[-1]) / height_m,
        yield_displacement_m=_flexure_m(pier, yielding) + _pull_out_m(pier, yielding),
        yield_force_kn=float(yielding.moment_kn_m[-1]) / height_m,
        ultimate_displacement_m=float(
            _flexure_m(pier, yielding) + plastic_m + _pull_out_m(pier, ultimate)
        ),
        ultimate_force_kn=float(strongest_kn_m) / height_m,
        energy_capacity_kj=_energy_capacity_kj(pier, ultimate),
        park_ang_beta=_park_ang_beta(pier),
        p_delta_stiffness_kn_m=pier.p_delta_stiffness_kn_m,
    )


def _flexure_m(pier: Column, bending: Bending) -> float:
    """The top's displacement from the curvature of each slice, with the base in the last state.

    A slice whose moment is below the cracking moment stays on the uncracked branch.
    """
    below_top = (np.arange(_SLICES) + 0.5) / _SLICES
    moments = np.concatenate([[0], bending.moment_kn_m])
    curvatures = np.concatenate([[0], bending.curvature_per_m])
    rising = moments >= np.maximum.accumulate(moments)
    curvature = np.interp(below_top * moments[-1], moments[rising], curvatures[rising])
    return float(np.mean(curvature * below_top) * pier.height_m**2)


def _pull_out_m(pier: Column, bending: Bending) -> float:
    """The top's displacement as the outer bars slip in the footing.

    Bond is uniform: √fc MPa where the bar is elastic, and half that where it has yielded.
    """
    strain = bending.strain_at(pier.section.bar_positions_m().max())
    if strain <= 0:
        return 0.0
    elastic = np.minimum(strain, pier.steel.yield_strain)
    stress, elastic_stress = pier.steel.stress_mpa(np.array([strain, elastic]))
    length_m_per_mpa = pier.section.bar_diameter_mm / 4000 / pier.concrete.strength_mpa**0.5
    slip_m = length_m_per_mpa * (
        elastic_stress * elastic / 2 + (stress - elastic_stress) * (strain + elastic)
    )
    to_neutral_axis_m = strain / bending.curvature_per_m[-1]
    return float(slip_m / to_neutral_axis_m * pier.height_m)


def _energy_capacity_kj(pier: Column, ultimate: Bending) -> float:
    """W_max (eq. 16): each bar's area times the area under its curve, over the hinge's length.

    A bar counts to the strain it has at the ultimate point, bent the way that stretches it.
    """
    strains = np.maximum(ultimate.strain_at(np.abs(pier.section.bar_positions_m())), 0)
    per_metre_mj = pier.steel.energy_mj_m3(strains).sum() * pier.section.bar_area_m2
    return float(1000 * per_metre_mj * pier.hinge_length_m)


def _park_ang_beta(pier: Column) -> float:
    """Suzuki eq. 6, with ratios in per cent and Park and Ang's lower limits on each term."""
    shear_span = max(pier.height_m / pier.section.shear_web_m()[1], 1.7)
    axial = max(pier.axial_load_ratio, 0.2)
    steel = max(100 * pier.tension_steel_ratio, 0.75)
    beta = -0.447 + 0.073 * shear_span + 0.24 * axial + 0.314 * steel
    return float(max(beta, 0) * 0.7 ** (100 * pier.section.hoop_ratio))
