"""An asset's dates, and the shaking that was measured at it."""

import pandas as pd
import pytest
from catalogs import write

from quakelife.config.catalog import TimedFile
from quakelife.config.files import TableFile
from quakelife.errors import InputError
from quakelife.inventory.histories import read_readings
from quakelife.inventory.read_assets import read_assets

ASSETS = pd.DataFrame({"asset": ["P1", "P2", "P3"], "city": ["Kobe", "Kobe", "Sendai"]})


def sheet(folder, *rows, replay=True):
    head = "name,latitude,longitude,structure,year_built,state,inspected_year,repaired_year"
    lines = (f"P{number},35,135,wall,{row}" for number, row in enumerate(rows))
    file = TableFile.model_construct(path=write(folder, "\n".join([head, *lines])), columns={})
    return read_assets(None, file, ["wall"], ["standard"], replay=replay)


def readings(folder, text):
    return read_readings(TimedFile.model_construct(path=write(folder, text), columns={}), ASSETS)


@pytest.mark.parametrize(
    ("row", "basis", "state", "year"),
    [
        ("1970,,,", "built", 1, 1970),
        ("S45.7,,,", "built", 1, 1970 + 181 / 365),
        ("1970,3,,", "stated", 3, None),
        ("1970,3,2012-03-01,", "inspected", 3, 2012 + 60 / 366),
        ("1970,3,2011.25,", "inspected", 3, 2011.25),
        ("1970,3,1995,平成8年", "repaired", 1, 1996),
        ("1970,3,2011-04-01,2011-09", "repaired", 1, 2011 + 243 / 365),
        ("1970,2,1996,1996", "inspected", 2, 1996),
        ("1970,2,2000,1996", "inspected", 2, 2000),
        (",,,平成7年度", "repaired", 1, 1995 + 90 / 365),
        (",,,1996", "repaired", 1, 1996),
        (",,,", "undated", 1, None),
    ],
)
def test_the_latest_thing_known_is_the_start(tmp_path, row, basis, state, year):
    (found,) = sheet(tmp_path, row).rows.to_dict("records")
    assert (found["basis"], found["initial_state"]) == (basis, state)
    assert (
        pd.isna(found["from_year"]) if year is None else found["from_year"] == pytest.approx(year)
    )
    assert ("state" in found["assumed"]) == (basis == "undated")


def test_an_inspection_follows_the_earthquakes_of_its_own_local_day(tmp_path):
    (start,) = sheet(tmp_path, "1970,2,2011-03-11,").assessed["from_year"]
    assert (start - 2011) * 365 == pytest.approx(69 + 15 / 24, abs=0.01)


def test_without_the_replay_a_state_is_todays(tmp_path):
    rows = sheet(tmp_path, "1970,,,", "1970,3,3/15/2020,1996", replay=False).rows
    assert rows[["basis", "initial_state"]].to_numpy().tolist() == [["undated", 1], ["stated", 3]]


def test_dates_that_do_not_act_or_cannot_be_are_named(tmp_path):
    notes = " ".join(
        note.text
        for note in sheet(tmp_path, "1970,,2000,", "1970,3,,1996", ",4,2011-03-20,2011").notes
    )
    assert "1 row has an inspected_year and no state" in notes
    assert "2 rows have damage and a repaired_year" in notes
    with pytest.raises(InputError) as error:
        sheet(tmp_path, "1970,2,1969,", "1970,,,2011-02-30", "1970,2,soon,")
    for cause in ("line 2: inspected_year '1969' is before", "has 28 days", "'soon' is not a year"):
        assert cause in str(error.value)


def test_readings_in_any_measure_and_unit(tmp_path):
    text = "site,time (JST),震度,PGA (g),pgv (m/s),sa_gal,period_s,by\n"
    text += "Kobe,1995-01-17 05:46,6強,0.5,,,,a\nP3,2011-03-11,,,0.6,900,1,b\n"
    rows, notes = readings(tmp_path, text)
    levels = rows.set_index(["asset", "measure"])["level"].to_dict()
    expected = {(x, y): z for x in ("P1", "P2") for y, z in (("jma", 6.25), ("pga", 490.3325))}
    assert levels == pytest.approx(expected | {("P3", "pgv"): 60, ("P3", "sa_1.0"): 900})
    kobe = pd.to_datetime(rows.query("asset == 'P1'")["day"], unit="D").dt.floor("min")
    assert set(kobe) == {pd.Timestamp("1995-01-16 20:46")}
    assert "not used: 'by'" in notes[-1].text


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("P4,1995-01-17,500,", "line 2: there is no asset 'P4'"),
        ("P1,1995,500,", "line 2: give the day"),
        ("P1,1995-01-17,0.8,", "line 2: pga"),
        ("P1,1995-01-17,,", "line 2: there is no reading"),
        ("P1,1995-01-17,,700", "line 2: sa_gal and period_s go together"),
    ],
)
def test_a_bad_reading_names_its_line(tmp_path, row, cause):
    with pytest.raises(InputError, match=cause):
        readings(tmp_path, f"asset,date,pga,sa\n{row}\n")
