"""Readings and hazard curves. Each kind of fault has its first file, and others like it."""

import math

import numpy as np
import pandas as pd
import pytest
from owners import FAILING, write_text, write_workbook

import quakelife as ql
from quakelife.config.catalog import TimedFile
from quakelife.errors import InputError
from quakelife.formats.curves import COLUMNS, curves_from
from quakelife.formats.tables.table import read_user_table
from quakelife.inventory.histories import read_readings
from quakelife.messages import Doubt

ASSETS = pd.DataFrame({"asset": ["A", "A bridge", "青橋"], "city": "Town"})
SITES = pd.DataFrame({"city": ["Town"], "latitude": 35.0, "longitude": 137.0, "origin": "x"})
EXPORT = "lon,lat,depth,poe-0.05,poe-0.2,poe-0.5,poe-1.0\n137,35,0,0.9,0.3,0.05,0.005\n"


def readings(path, is_abroad=False):
    found, notes = read_readings(TimedFile(path=path), ASSETS, is_abroad)
    rows = found[["measure", "level", "half_width"]].round(6).to_numpy().tolist()
    return rows, " ".join(note.text for note in notes)


def typed(folder, headers, cells):
    return write_text(folder, f"asset,date,{headers}\nA,2024-01-01,{cells}\n")


def curves(path, measure=None):
    table = read_user_table(path, COLUMNS, [])
    return curves_from(table, SITES, np.array([]), measure=measure), table.notes


def test_mercalli_is_not_taken_for_jma():
    with pytest.raises(InputError, match=r"'Intensity \(MMI\)' is on another scale"):
        readings(FAILING / "a3_mmi.csv")


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("MMI", "7"),
        ("intensity [EMS-98]", "7"),
        ("Intensity (Modified Mercalli)", "6.5"),
        ("intensity", "VII"),
        ("intensity,unit", "7,MMI"),
        ("intensity,scale", "7,MSK-64"),
        ("震度(MMI)", "7"),
        ("intensity,type", "7,MMI"),
        ("Instrumental Intensity", "7.2"),
    ],
)
def test_nor_is_any_other_scale(tmp_path, headers, cells):
    with pytest.raises(InputError, match="Only JMA's intensity is read"):
        readings(typed(tmp_path, headers, cells))


def test_an_intensity_of_no_scale_is_doubted_in_japan_and_refused_abroad(tmp_path):
    rows, said = readings(path := typed(tmp_path, "Intensity", "5.4"))
    assert rows == [["jma", 5.4, 0]]
    assert "was read as JMA intensity" in said
    with pytest.raises(InputError, match="does not name its scale"):
        readings(path, is_abroad=True)
    rows, said = readings(typed(tmp_path, "Intensity (MMI),pga (%g)", "7,20"), is_abroad=True)
    assert rows == [["pga", 196.133, 0]]
    assert "is not JMA intensity, and is not used" in said


def test_a_measured_intensity_outranks_its_class(tmp_path):
    assert readings(FAILING / "b2_class_and_measured.csv") == ([["jma", 6.6, 0]], "")
    headers = "instrumental intensity,shindo"
    assert readings(typed(tmp_path, headers, "5.1,5+")) == ([["jma", 5.1, 0]], "")
    assert readings(typed(tmp_path, headers, ",5+"))[0] == [["jma", 5.25, 0.25]]
    assert "outside the class" in readings(typed(tmp_path, headers, "4.1,6+"))[1]


@pytest.mark.parametrize(
    ("headers", "cells", "expected"),
    [
        ("pga,unit", "0.5,g", {"pga": 490.3325}),
        ("pga,単位", "4.2,m/s²", {"pga": 420}),
        ("pga,unit", "0.5 g,g", {"pga": 490.3325}),
        ("pga_gal,unit", "400,K-NET", {"pga": 400}),
        ("pgv,unit", "0.8,m/s", {"pgv": 80}),
        ("pga,pga_unit,pgv,pgv_unit", "50,%g,800,mm/s", {"pgv": 80, "pga": 490.3325}),
    ],
)
def test_a_column_of_units_is_obeyed(tmp_path, headers, cells, expected):
    assert {x: y for x, y, _ in readings(typed(tmp_path, headers, cells))[0]} == expected


@pytest.mark.parametrize(
    ("headers", "cells", "cause"),
    [
        ("pga (gal),unit", "400,g", "at odds with the header"),
        ("pga,unit", "400,cm/s", "fits no reading"),
        ("pga,unit", "400,counts", "is no unit of acceleration"),
    ],
)
def test_a_unit_that_cannot_be_obeyed_is_refused(tmp_path, headers, cells, cause):
    with pytest.raises(InputError, match=cause):
        readings(typed(tmp_path, headers, cells))


def test_classes_in_english(tmp_path):
    assert readings(FAILING / "c10_class_in_english.csv")[0] == [["jma", 5.25, 0.25]]
    spellings = {"6-lower": 5.75, "6 Upper": 6.25, "5_lower": 4.75, "Upper 6": 6.25, "5-": 4.75}
    for cell, level in (spellings | {"JMA 6+": 6.25, "震度５強": 5.25}).items():
        assert readings(typed(tmp_path, "jma", cell))[0] == [["jma", level, 0.25]]


def test_exports_that_were_pasted_together_must_agree(tmp_path):
    with pytest.raises(InputError, match="investigation_time is 1 in one, and 50 in another"):
        curves(FAILING / "a8_two_exports_pasted.csv")
    heading = "#,,,\"generated_by='OpenQuake', kind='mean', investigation_time=50.0, imt='PGA'\"\n"
    first = heading + EXPORT.replace("137,35", "138,36")
    (curve,), _ = curves(write_text(tmp_path, first + heading + EXPORT))
    assert curve.annual_rates[2] == pytest.approx(0.00103, abs=5e-6)
    for old, new in [("PGA", "SA(1.0)"), ("mean", "rlz-001")]:
        with pytest.raises(InputError, match="different headings"):
            curves(write_text(tmp_path, first + heading.replace(old, new) + EXPORT))
    with pytest.raises(InputError, match="line 5: this is a second header, and it differs"):
        curves(write_text(tmp_path, first + heading + EXPORT.replace("poe-0.2", "poe-0.3")))


@pytest.mark.parametrize("kind", ["kind='quantile-0.85'", "kind='rlz-003'", "quantile-0.15"])
def test_an_export_that_is_not_the_mean_is_doubted(tmp_path, kind):
    _, (note,) = curves(write_text(tmp_path, f"# {kind}, investigation_time=50\n{EXPORT}"))
    assert isinstance(note, Doubt)
    assert "not of the mean hazard" in note


def test_years_with_an_exponent(tmp_path):
    (curve,), _ = curves(write_text(tmp_path, f"# investigation_time=1e3\n{EXPORT}"))
    assert curve.annual_rates[0] == pytest.approx(math.log(10) / 1000)


def test_the_usgs_layout_is_read_once_its_measure_is_stated(tmp_path):
    path = FAILING / "c9_usgs_curves.csv"
    with pytest.raises(InputError, match="measure: pga"):
        curves(path)
    (curve,), _ = curves(path, "pga")
    assert curve.levels == pytest.approx([9.80665, 98.0665, 490.3325, 980.665])
    assert curve.annual_rates.tolist() == [0.1, 0.01, 0.001, 0.0001]
    rows = [["name", "imt", 0.01, 0.1, 0.5, 1], ["Town", "SA(1.0)", 0.1, 0.01, 1e-3, 1e-4]]
    rows.append(["Town", "PGA", 0.2, 0.02, 2e-3, 2e-4])
    found, _ = curves(write_workbook(tmp_path / "a.xlsx", rows))
    assert {x.measure.name: x.annual_rates[2] for x in found} == {"sa_1.0": 1e-3, "pga": 2e-3}
    with pytest.raises(InputError, match=r"both pga and sa_1\.0"):
        curves(tmp_path / "a.xlsx", "pga")


def test_a_study_states_the_measure_beside_the_path():
    sites = SITES.rename(columns={"city": "name"}).drop(columns="origin")
    file = {"path": FAILING / "c9_usgs_curves.csv", "measure": "pga"}
    found = ql.compute_hazard(None, sites, curves=file).curves
    assert np.interp(490.3325, found["pga_gal"], found["annual_rate"]) == pytest.approx(0.001)
