"""``catalog update`` against a service on loopback."""

from datetime import UTC, datetime

import pytest
from catalogs import write
from event_service import KNOWN, SEISCOMP, START, USGS, Habits, as_csv, event, expected, reply

from quakelife.errors import InputError
from quakelife.formats.catalogs import fdsn, update


def stall(handler):
    handler.rfile.read(1)  # until the client gives up


PART = as_csv([*KNOWN, event(6)])
CUTS = {
    "at_a_line_end": reply(200, PART, {"Content-Length": len(PART) + 80}),
    "of_unstated_length": reply(200, PART[:-3], {"Content-Length": None}),
    "between_chunks": reply(
        200,
        f"{len(PART):x}\r\n{PART}\r\n",
        {"Content-Length": None, "Transfer-Encoding": "chunked"},
    ),
    "before_any_answer": lambda handler: None,
}


def test_new_events_go_into_a_new_dated_file_and_a_second_update_writes_nothing(study, service):
    before, days = study.files(), [f"{datetime.now(UTC):%F}"]
    assert "new or revised: 2." in study.update().stdout
    after = study.files()
    (name,) = after.keys() - before.keys()
    assert name[:17] in {f"update_{day}" for day in [*days, f"{datetime.now(UTC):%F}"]}
    assert after.items() > before.items()
    assert study.used() == expected(service.events)

    assert "up to date" in study.update().stdout
    assert study.files() == after


def test_the_query_covers_the_mesh_from_a_month_before_the_last_event(study, service):
    study.update("--min-magnitude", 4.5)
    query = service.queries[0]
    edges = [query[f"{end}{axis}itude"] for axis in ("lat", "long") for end in ("min", "max")]
    assert (edges, query["minmagnitude"]) == (["25", "50", "125", "150"], "4.5")
    assert 30 <= (KNOWN[-1].time - datetime.fromisoformat(query["starttime"])).days <= 32


def test_a_row_typed_long_after_the_download_leaves_no_hole(study, service):
    write(study.catalogs, "date,lat,lon,mag,id\n2025-06-01,33,135,6,yy\n", "typed.csv")
    study.update()
    assert study.used() == [*expected(service.events), ("yy", "6")]


def test_a_file_of_another_region_does_not_set_the_start(study, service):
    chile = [event(n, latitude=-33, longitude=-72) for n in range(8, 30)]
    write(study.catalogs, as_csv(chile), "chile.csv")
    study.update()
    assert study.used() == expected(service.events + chile)


def test_a_catalog_with_no_event_in_the_mesh_needs_a_start(study, service):
    write(study.catalogs, as_csv([event(0, latitude=-33, longitude=-72)]), "known.csv")
    assert "in the mesh to go on from. Give --start" in study.update(expect=2).stderr
    assert not service.queries


@pytest.mark.parametrize("habits", [USGS, SEISCOMP], ids=["csv", "text"])
def test_a_revision_replaces_the_old_row(study, service, habits):
    service.habits, service.events = habits, [*KNOWN[:5], event(5, mag=6.1, updated="2025-01-01")]
    assert "new or revised: 1." in study.update().stdout
    assert study.used() == expected(service.events)


@pytest.mark.parametrize("habits", [USGS, SEISCOMP], ids=["csv", "text"])
def test_an_event_retyped_as_a_blast_leaves_the_catalog(study, service, habits):
    service.habits = habits
    service.events = [*KNOWN[:5], event(5, updated="2025-01-01", kind="quarry blast")]
    study.update()
    assert study.used() == expected(KNOWN[:5])


@pytest.mark.parametrize("answer", [(200, as_csv([])), (204, "")], ids=["header", "status_204"])
def test_no_match_is_no_error_and_no_file(study, service, answer):
    service.faults = [reply(*answer)]
    assert "up to date" in study.update().stdout
    assert list(study.files()) == ["known.csv"]


def test_a_service_that_always_finds_too_many_is_given_up(study, service):
    service.habits = Habits(most=-1)
    assert "too many events even in the second" in study.update(expect=2).stderr
    assert len(service.queries) < 70


def test_a_busy_service_is_tried_again_after_the_wait_it_asks_for(study, service):
    service.faults = [reply(503), reply(429, "", {"Retry-After": 7}), reply(503)]
    study.update()
    assert service.waits == [1, 7, 4]
    assert study.used() == expected(service.events)


@pytest.mark.parametrize("cut", CUTS)
def test_a_cut_answer_is_fetched_again(study, service, cut):
    service.faults = [CUTS[cut]]
    study.update()
    assert study.used() == expected(service.events)
    assert service.queries[0] == service.queries[1]


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ([reply(503)] * 4, "4 attempts failed (status 503)"),
        ([reply(429)] * 4, "4 attempts failed (status 429)"),
        ([reply(429, "", {"Retry-After": 3600})], "asks us to wait 3600 s"),
        ([CUTS["at_a_line_end"]] * 4, "the connection was cut"),
        ([reply(400, "Limit exceeded"), None, *[reply(503)] * 4], "status 503"),  # half way
        ([reply(403, "<h1>Forbidden</h1>")], "status 403: Forbidden"),
        ([*[reply(400, "No such catalog")] * 2, reply(400, "No CSV")], "No such catalog"),
        ([reply(200, "<html>Sign in</html>\n")] * 2, "not a table of events"),
        ([reply(200, PART + "".join(f"{n},38\n" for n in range(11)))] * 3, "11 of its rows do not"),
        (
            [reply(200, PART.replace(",38,", ",138,"))] * 3,
            "the service's answer, lines 2, 3, 4 and",
        ),
    ],
)
def test_a_failure_is_one_message_after_bounded_tries_and_leaves_no_file(
    study, service, faults, message
):
    service.faults, before = list(faults), study.files()
    error = study.update(expect=2).stderr.splitlines()[-1]
    assert message in error
    assert "Nothing was written" in error
    assert len(service.queries) == len(faults)
    assert study.files() == before


def test_a_silent_service_times_out(study, service):
    service.faults = [stall] * 4
    assert "4 attempts failed (timed out)" in study.update(timeout_s=0.05, expect=2).stderr
    assert list(study.files()) == ["known.csv"]


def test_an_endless_answer_is_refused(service, monkeypatch):
    monkeypatch.setattr(fdsn, "MAX_ANSWER_BYTES", 100)
    with pytest.raises(InputError, match="its answer is over"):
        fdsn.EventService(service.url).fetch(START, datetime(2025, 1, 1), {})


def test_two_updates_in_one_second_are_two_files(study, service, monkeypatch):
    name = update.update_name
    monkeypatch.setattr(update, "update_name", lambda _, copy=1: name(START, copy))
    study.update()
    first = study.files()
    service.events.append(event(8, place="=1+1"))
    study.update()
    assert study.files().items() > first.items()
    assert b",'=1+1," in study.files()["update_2024-01-01_000000_2.csv"]


def test_nothing_is_fetched_that_the_study_could_not_use(study, service):
    assert "lists no folder" in study.update(files="catalogs/known.csv", expect=2).stderr
    backwards = ["--start", "2024-02-01", "--end", "2024-01-01"]
    assert "is not before the end" in study.update(*backwards, expect=2).stderr
    assert not service.queries
