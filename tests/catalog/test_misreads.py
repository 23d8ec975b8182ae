"""Placeholders, types, repeated events and bad rows, in any catalog."""

import pytest
from catalogs import HEADER, command, read, values, write

from quakelife.catalog.merge import merge_catalogs
from quakelife.errors import InputError


def rows(depths=None, magnitudes=None):
    depths, magnitudes = depths or [10] * len(magnitudes), magnitudes or [5] * len(depths)
    cells = enumerate(zip(depths, magnitudes, strict=True), 1900)
    return HEADER + "".join(f"{year},35,135,{depth},{size}\n" for year, (depth, size) in cells)


@pytest.mark.parametrize(
    ("written", "unknown"),
    [
        *(([5.1, mark, 6.2], [1]) for mark in (0, -1, 9.9, 9.99, 99, 99.9, 999, -9, -9.9, -999)),
        ([0.0, 0.4, 1.3, -0.2], []),
        ([0.0, 1.4, 2.1], []),
        ([-1.0, -0.6, 0.0], []),
        ([9.0, 7.9, 9.5], []),
        ([0, 0, 0, 0, 0, 1.5, 2.2], [0, 1, 2, 3, 4]),
        ([5.2, 0, 1.9, 0, 3.6], [1, 3]),
        ([5.2, 10, -3, 4.8], [1, 2]),
    ],
)
def test_placeholders_among_magnitudes(tmp_path, written, unknown):
    catalog = read(tmp_path, rows(magnitudes=written))
    expected = [None if at in unknown else size for at, size in enumerate(written)]
    assert [row[3] for row in values(catalog.events)] == expected
    assert any("was read as unknown" in note for note in catalog.notes) == bool(unknown)


def test_a_measured_zero_stays_beside_a_scale_that_was_not_measured(tmp_path):
    content = "time,lat,lon,Mw,ML\n2001,35,135,0,0.0\n2002,35,135,0,0.3\n2003,35,135,3.1,3\n"
    events = read(tmp_path, content).events
    assert [row[3] for row in values(events)] == [0, 0.3, 3.1]
    assert events["magnitude_type"].tolist() == ["ML", "ML", "Mw"]


@pytest.mark.parametrize(
    ("written", "unknown"),
    [
        *(([10, mark, 33], [1]) for mark in (-1, -9, -9.9, -99, -999, 99.9, 999, 999.9, 9999)),
        ([10, 99, 99, 33], [1, 2]),
        ([85, 99, 99, 120], []),
        ([10, 99, 33], []),
        ([10, 99.9, 350], []),
        ([-1, -0.4, 6], []),
        ([0, 2, 10], []),
        ([0, 0, 0], [0, 1, 2]),
    ],
)
def test_placeholders_among_depths(tmp_path, written, unknown):
    expected = [None if at in unknown else depth for at, depth in enumerate(written)]
    assert [row[2] for row in values(read(tmp_path, rows(written)).events)] == expected


def test_a_depth_that_may_be_a_placeholder_is_pointed_out(tmp_path):
    for mark in (0, 99):
        said = " ".join(read(tmp_path, rows([10, mark, 33])).notes)
        assert f"line 3: the depth {mark} has no other near it" in said
    assert values(read(tmp_path, rows([10, 0, 33], [5, 6, 0])).events)[1][2] is None


def test_nines_in_times_and_places(tmp_path):
    content = (
        "year,month,day,lat,lon,mag\n1611,99,99,39,144,8\n1700,1,2,-99,-999,7\n1701,1,2,0,0,7\n"
    )
    events = read(tmp_path, content).events
    assert events["reason"].tolist() == ["", "no epicentre", "no epicentre"]
    assert events["month"].isna().tolist() == [True, False, False]


@pytest.mark.parametrize(
    ("header", "cells", "scales", "used"),
    [
        ("type", ["Mww", "mb_Lg", ""], ["Mww", "mb_Lg", ""], [1, 1, 1]),
        ("Scale", ["ML", "Ms", "ML"], ["ML", "Ms", "ML"], [1, 1, 1]),
        ("event type", ["ML", "Ms", "ML"], ["ML", "Ms", "ML"], [1, 1, 1]),
        ("type", ["earthquake", "mine collapse", "unknown"], [""] * 3, [1, 0, 1]),
        ("Class", ["eq", "qb", "eq"], [""] * 3, [1, 0, 1]),
        ("type", ["induced earthquake", "not an earthquake", "ice quake"], [""] * 3, [1, 0, 0]),
        ("type", ["crustal", "interface", "outer rise"], [""] * 3, [1, 1, 1]),
        ("Damage type", ["", "landslide", "building collapse"], [""] * 3, [1, 1, 1]),
        ("Event class", ["tectonic", "tectonic", "quarry blast"], [""] * 3, [1, 1, 0]),
        ("event_type", ["local", "天然地震", "非天然地震"], [""] * 3, [1, 1, 0]),
        ("M", ["h", "h", "l"], ["Mh", "Mh", "ML"], [1, 1, 1]),
        ("Tip", ["Ke", "Sm", "Ke"], [""] * 3, [1, 0, 1]),
        ("type,type", ["mb,ke", "MW,km", "MS,"], ["mb", "MW", "MS"], [1, 0, 1]),
    ],
)
def test_a_column_of_types_is_judged_by_its_values(tmp_path, header, cells, scales, used):
    lines = [f"{year},35,135,6,{cell}" for year, cell in enumerate(cells, 1990)]
    events = read(tmp_path, "\n".join([f"time,lat,lon,mag,{header}", *lines])).events
    assert (events["magnitude_type"].tolist(), events["used"].tolist()) == (scales, used)


def test_a_type_that_we_do_not_know_is_named_and_the_user_has_the_last_word(tmp_path):
    content = "time,lat,lon,mag,type\n1990,35,135,6,earthquake\n1991,35,135,6,zz\n"
    assert "not an earthquake: zz (line 3). If they are" in read(tmp_path, content).warnings[0]
    assert read(tmp_path, content, columns={"event_type": None}).events["used"].all()
    stated = read(tmp_path, content, columns={"magnitude_type": "type"})
    assert stated.events["magnitude_type"].tolist() == ["earthquake", "zz"]


ORIGIN = "2001-03-04T05:06:07.1Z,35,135,10"


@pytest.mark.parametrize(
    ("one", "other", "used"),
    [
        (f"{ORIGIN},6.3,mb,", f"{ORIGIN},6.1,Mw,", [6.1]),
        (f"{ORIGIN},6.0,ML,", f"{ORIGIN},6.1,ML,", [6.1]),
        (f"{ORIGIN},5.8,mb,", "2001-03-04T05:06:08.4Z,35.1,135.1,22,6.2,Ms,", [6.2]),
        (f"{ORIGIN},5.8,Mj,", "2001-03-04T05:06:08.4Z,35.1,135.1,22,6.2,Mj,", [5.8, 6.2]),
        (f"{ORIGIN},5.8,mb,", "2001-03-04T05:06:40.0Z,35,135,10,6.2,Ms,", [5.8, 6.2]),
        ("1931-03-09 03:48Z,40.5,142.5,35,7.2,Ms,", "1931-03-09 03:48Z,40.4,142.7,,7.1,Mw,", [7.1]),
        ("1783-02-05 00:00:00,38,16,,7.1,Mw,", "1783-02-05 00:00:00,38,16,,5.9,Mw,", [5.9, 7.1]),
        ("1854-12-23,34,137,,7.9,Ms,", "1854-12-23,34,137,,7.2,Mw,", [7.2]),
        ("1854-12-23,34,137,,7.2,,", "1854-12-23,34,137,,6.5,,", [6.5, 7.2]),
        (f"{ORIGIN},5.2,ML,earthquake", f"{ORIGIN},5.4,ML,duplicate", [5.2]),
    ],
)
def test_one_event_twice_in_a_file(tmp_path, one, other, used):
    for pair in ((one, other), (other, one)):
        catalog = read(tmp_path, "\n".join(["time,lat,lon,depth,mag,magType,type", *pair]))
        events = merge_catalogs([catalog]).events
        assert sorted(events["magnitude_reported"][events["used"]]) == used


@pytest.mark.parametrize(
    ("ids", "later"),
    [(("ci100001", "ci100002"), "04T05:06:09.6"), (("9999999",) * 2, "05T06:00:00")],
)
def test_ids_keep_neighbours_apart_and_a_filler_joins_none(tmp_path, ids, later):
    lines = [f"{ORIGIN},4.5,mw,{ids[0]}", f"2001-03-{later}Z,35.2,135.2,8,3.6,ml,{ids[1]}"]
    catalog = read(tmp_path, "\n".join(["time,lat,lon,depth,mag,magType,id", *lines]))
    assert merge_catalogs([catalog]).events["used"].all()


@pytest.mark.parametrize(
    ("header", "cells", "magnitude", "scale"),
    [
        ("Mw,Type", "5.2,ML", 5.2, "Mw"),
        ("Mw,Type", "5.2,mww", 5.2, "mww"),
        ("mag,magType,Mw", "5.2,mb,5.5", 5.2, "mb"),
        ("mag,magType,Mw", ",mb,5.5", 5.5, "Mw"),
        ("Magnitude (mb),Magnitude (Mw)", "5.2,5.5", 5.5, "Mw"),
        ("mag", "4.2[ML]", 4.2, "ML"),
        ("AUTHOR,TYPE,MAG", "ISC,mb,5.9,IDC,ms1mx,4.1", 5.9, "mb"),
        ("AUTHOR,TYPE,MAG", "BJI,Mwp,8.1,ISC,MS,8.4,GCMT,MW,9.1", 9.1, "MW"),
    ],
)
def test_a_scale_goes_with_its_own_value(tmp_path, header, cells, magnitude, scale):
    events = read(tmp_path, f"EVENTID,time,lat,lon,{header}\n1,2001,35,135,{cells}\n").events
    assert (events["magnitude_reported"][0], events["magnitude_type"][0]) == (magnitude, scale)


def test_a_zero_of_no_scale_is_no_magnitude(tmp_path):
    content = "time,lat,lon,mag,magType\n2001,35,135,0,Unk\n2002,35,135,0,Md\n2003,35,135,0.2,Md\n"
    assert [row[3] for row in values(read(tmp_path, content).events)] == [None, 0, 0.2]


def test_a_short_row_that_starts_with_a_name_is_no_remark(tmp_path):
    content = "Name,Date,Lat,Lon,Mag,Notes\nTohoku,11 Mar 2011,38.1N,142.9E,M9.0\nEnd of list\n"
    assert values(read(tmp_path, content).events) == [(38.1, 142.9, None, 9)]


def test_a_date_and_a_time_in_doubt(tmp_path):
    def said(headers, cells):
        return read(tmp_path, f"{headers},lat,lon,mag\n{cells},35,135,6\n").warnings[0]

    assert "'Fecha' was read as UTC" in said("Fecha,Hora,Hora UTC", "2017-09-07,23:49,04:49")
    assert "set `timezone`" in said("Date,Time (PST)", "2017-09-07,23:49")
    with pytest.raises(InputError, match="are in two zones"):
        said("Date (JST),Time (UTC)", "1995-01-17,20:46")
    with pytest.raises(InputError, match="holds only times of day"):
        said("Dags,Time", "1995-01-17,20:46")


GOOD = [f"{year}-01-17T05:46:52Z,35,135,10,6" for year in range(1900, 1960)]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1995-02-30,35,135,10,6", "month 2 of 1995 has no day 30"),
        ("1995-45-01,35,135,10,6", "month 45"),
        ("1995-01-17 25:00,35,135,10,6", "hour 25"),
        ("soon,35,135,10,6", "time 'soon'"),
        ("1995-01-17,95,135,10,6", "latitude '95'"),
        ("1995-01-17,35,135,1600,6", "depth_km '1600'"),
        ("1995-01-17,35,135,10,6.x", "magnitude '6.x'"),
        ("1995-01-17,35,135,10,6,5", "this row has 6 cells"),
        ("1995-01-17T05:4", "this row has 1 cells"),
        ('1995-01-17,"35,135,10,6', "a quotation mark opens here"),
    ],
)
def test_a_bad_row_is_left_out_and_named_and_many_stop_the_run(tmp_path, row, cause):
    catalog = read(tmp_path, HEADER + "\n".join([*GOOD[:3], row, *GOOD[3:]]))
    assert catalog.events["line"].tolist() == list(range(2, 63))
    assert catalog.events["reason"].tolist() == [""] * 3 + ["bad row"] + [""] * 57
    assert merge_catalogs([catalog]).events["used"].sum() == 60
    assert len(catalog.warnings) == 1
    assert f"line 5: this row is not used, since {cause}" in catalog.warnings[0]
    with pytest.raises(
        InputError, match=r"lines 3, 6, 9 and 17 more: .* 20 rows have faults, too many"
    ):
        read(
            tmp_path, HEADER + "\n".join(x for at in range(20) for x in (GOOD[at], row, GOOD[-at]))
        )


def test_one_date_in_the_other_order_is_a_bad_row(tmp_path):
    dates = [f"{day}/03/1950" for day in range(1, 32)] * 2 + ["03/14/1950"]
    events = read(tmp_path, HEADER + "".join(f"{x},35,135,10,6\n" for x in dates)).events
    assert events["reason"].tolist() == [""] * 62 + ["bad row"]


def test_what_show_prints_reads_back_the_same(tmp_path, capsys):
    content = "time,lat,lon,mag,type\n1990,35,135,6,earthquake\n1991,35,135,4,quarry blast\n"
    printed = command(capsys, "catalog", "show", write(tmp_path, content)).stdout
    assert read(tmp_path, printed).events["used"].tolist() == [True, False]
