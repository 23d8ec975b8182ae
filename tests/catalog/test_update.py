"""``catalog update`` against a service on loopback that behaves as USGS's and others do."""

import json
import socket
import threading
from datetime import UTC, datetime, timedelta
from functools import partial
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest
from catalogs import command, write

from quakelife.errors import InputError
from quakelife.formats.catalogs import fdsn, update

HEADER = "time,latitude,longitude,depth,mag,magType,id,updated,place,type\n"
TEXT_HEADER = "#EventID|Time|Latitude|Longitude|Depth/km|MagType|Magnitude|EventLocationName\n"
START = datetime(2024, 1, 1)


def event(number, time=None, mag=5.5, updated="2024-12-01", place="Off Honshu", kind="earthquake"):
    time = time or START + timedelta(days=10 * number)
    cells = [f"{time:%FT%T}.000Z", 38, 142, 10, mag, "mww", f"xx{number:06}", updated, place, kind]
    return time, [str(cell) for cell in cells]


def as_csv(events):
    return HEADER + "".join(",".join(cells) + "\n" for _, cells in events)


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        service, address = self.server, urlsplit(self.path)
        query = dict(parse_qsl(address.query))
        service.queries.append(query)
        if address.path != "/fdsnws/event/1/query":
            self.answer(404, "Not Found")
        elif service.faults and (fault := service.faults.pop(0)):
            fault(self)
        else:
            self.search(service, query)

    def search(self, service, query):
        start = datetime.fromisoformat(query.get("starttime", "2999-01-01"))
        end = datetime.fromisoformat(query["endtime"])
        found = [each for each in service.events if start <= each[0] <= end]
        found = found[int(query.get("offset", 1)) - 1 :]
        if service.obeys_limit:
            found = found[: int(query.get("limit", 10**9))]
        if len(found) > service.most:
            self.answer(
                400, f"{len(found)} matching events exceeds search limit of {service.most}."
            )
        elif service.has_csv:
            self.answer(200, as_csv(found))
        elif query["format"] != "text":
            self.answer(400, f"Unknown format.\nRequest:\n{self.path}")
        else:
            rows = [
                "|".join(cells[at] for at in (6, 0, 1, 2, 3, 5, 4, 8)) + "\n" for _, cells in found
            ]
            self.answer(*((200, TEXT_HEADER + "".join(rows)) if rows else (204, "")))

    def answer(self, status, text="", headers=None):
        self.send_response(status)
        for name, value in ({"Content-Length": len(text.encode())} | (headers or {})).items():
            if value is not None:
                self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(text.encode())

    def log_message(self, *_):
        pass


def reply(*arguments):
    return lambda handler: handler.answer(*arguments)


def stall(handler):
    handler.rfile.read(1)  # until the client gives up


KNOWN = [event(number) for number in range(6)]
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


@pytest.fixture(autouse=True)
def service(monkeypatch):
    """The service, which is all that a test here can reach. Waits are recorded, not slept."""
    resolve = socket.getaddrinfo

    def only_loopback(host, *arguments, **options):
        assert host == "127.0.0.1"
        return resolve(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", only_loopback)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        vars(server).update(events=[*KNOWN, event(6), event(7)], faults=[], queries=[], waits=[])
        vars(server).update(most=20_000, obeys_limit=True, has_csv=True)
        server.url = f"http://127.0.0.1:{server.server_port}"
        monkeypatch.setattr(
            fdsn, "EventService", partial(fdsn.EventService, sleep=server.waits.append)
        )
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


class Study:
    def __init__(self, folder, service, capsys):
        self.folder, self.catalogs, self.capsys = folder, folder / "catalogs", capsys
        self.url = service.url
        self.catalogs.mkdir()
        write(self.catalogs, as_csv(KNOWN), "known.csv")

    def update(self, *options, files="catalogs/*", timeout_s=30, expect=0):
        catalog = {"files": [files], "update": {"url": self.url, "timeout_s": timeout_s}}
        config = write(self.folder, json.dumps({"catalog": catalog}), "config.yaml")
        return command(
            self.capsys, "catalog", "update", "--config", config, *options, expect=expect
        )

    def files(self):
        return {path.name: path.read_bytes() for path in self.catalogs.iterdir()}

    def used(self):
        rows = command(self.capsys, "catalog", "show", self.catalogs).rows
        return sorted((row["event_id"], row["magnitude"]) for row in rows if row["used"] == "true")


@pytest.fixture
def study(tmp_path, service, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Study(tmp_path, service, capsys)


def expected(events):
    return sorted((cells[6], cells[4]) for _, cells in events)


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
    (query,) = service.queries
    edges = [query[f"{end}{axis}itude"] for axis in ("lat", "long") for end in ("min", "max")]
    assert (edges, query["minmagnitude"]) == (["25", "50", "125", "150"], "4.5")
    assert 30 <= (KNOWN[-1][0] - datetime.fromisoformat(query["starttime"])).days <= 32


def test_a_row_typed_long_after_the_download_leaves_no_hole(study, service):
    write(study.catalogs, "date,lat,lon,mag,id\n2025-06-01,33,135,6,yy\n", "typed.csv")
    study.update()
    assert study.used() == [*expected(service.events), ("yy", "6")]


@pytest.mark.parametrize("has_csv", [True, False])
def test_a_revision_replaces_the_old_row(study, service, has_csv):
    service.has_csv, service.events = has_csv, [*KNOWN[:5], event(5, mag=6.1, updated="2025-01-01")]
    assert "new or revised: 1." in study.update().stdout
    assert study.used() == expected(service.events)


def test_an_event_retyped_as_a_blast_leaves_the_catalog(study, service):
    service.events = [*KNOWN[:5], event(5, updated="2025-01-01", kind="quarry blast")]
    study.update()
    assert study.used() == expected(KNOWN[:5])


@pytest.mark.parametrize("has_csv", [True, False], ids=["empty_feed", "status_204"])
def test_no_match_is_no_error_and_no_file(study, service, has_csv):
    service.has_csv, service.events = has_csv, []
    assert "up to date" in study.update().stdout
    assert list(study.files()) == ["known.csv"]


@pytest.mark.parametrize("obeys_limit", [True, False], ids=["cut_at_limit", "status_400"])
def test_more_than_20000_events_come_each_once_though_some_lie_on_the_bounds(service, obeys_limit):
    service.obeys_limit = obeys_limit
    service.events = [event(n, START + timedelta(seconds=n)) for n in range(20_500)]
    rows = fdsn.EventService(service.url).fetch(START, service.events[-1][0], {})
    assert [row["id"] for row in rows] == [cells[6] for _, cells in service.events]
    assert 3 <= len(service.queries) <= 7


def test_a_service_that_always_finds_too_many_is_given_up(study, service):
    service.most = -1
    assert "too many events even in the second" in study.update(expect=2).stderr
    assert len(service.queries) < 40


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
    assert len(service.queries) == 2


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ([reply(503)] * 4, "4 attempts failed (status 503)"),
        ([reply(429)] * 4, "4 attempts failed (status 429)"),
        ([reply(429, "", {"Retry-After": 3600})], "asks us to wait 3600 s"),
        ([CUTS["at_a_line_end"]] * 4, "the connection was cut"),
        ([reply(400, "Limit exceeded"), None, *[reply(503)] * 4], "status 503"),  # half way
        ([reply(403, "<h1>Forbidden</h1>")], "status 403: Forbidden"),
        ([reply(200, "<html>Sign in</html>\n")], "not a table of events"),
        ([reply(200, PART + "2024-05-01,38\n")], "a broken row"),
        ([reply(200, PART.replace(",38,", ",138,"))], "In the service's answer, line 2: latitude"),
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
