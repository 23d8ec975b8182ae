"""Fetching events from an FDSN event service.

A timeout, a cut connection or a busy status is tried again after 1, 2 and 4 s, or as Retry-After
asks. A service with no CSV is asked for FDSN text.
"""

import csv
import io
import re
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta
from email.utils import parsedate_to_datetime
from http.client import HTTPException, IncompleteRead
from urllib.error import HTTPError
from urllib.parse import parse_qsl, urlencode, urlsplit
from urllib.request import Request, urlopen

from quakelife import __version__
from quakelife.errors import InputError
from quakelife.formats.tables.headers import header_key

PAGE_EVENTS = 10_000
ATTEMPTS = 4
MAX_REQUESTS = 500
MAX_WAIT_S = 60.0
MAX_ANSWER_BYTES = 100_000_000

_BUSY = {408, 429, 500, 502, 503, 504}
_TOO_MANY = re.compile(r"(?i)exceed|too (many|much|large)|limit")
_ANSWER_TIMEOUTS = 10

Row = dict[str, str]


class _RefusedError(Exception):
    """The service understood the request and will not answer it as it stands."""

    def __init__(self, status: int, text: str) -> None:
        # The rest of an FDSN error repeats the request, which holds the word "limit".
        self.reason = " ".join(re.split(r"Usage details|Request:|http\S*\?", text)[0].split())[:300]
        self.status = status
        super().__init__(f"status {status}: {self.reason}")


@dataclass
class EventService:
    """One service. A span of time that holds too many events is halved until its parts fit.

    Halving needs no ``offset``, whose pages shift when an event is added between two requests.
    """

    url: str
    timeout_s: float = 60.0
    tell: Callable[[str], None] = lambda _: None
    sleep: Callable[[float], None] = time.sleep
    _format: str = field(default="csv", init=False)
    _limit: int | None = field(default=PAGE_EVENTS, init=False)
    _requests: int = field(default=0, init=False)

    def fetch(self, start: datetime, end: datetime, filters: Mapping[str, float]) -> list[Row]:
        """Every event from start to end, once, as the service's own columns."""
        rows: dict[object, Row] = {}
        spans = [(start.replace(microsecond=0), end.replace(microsecond=0))]
        while spans:
            first, last = spans.pop()
            if (page := self._page(first, last, filters)) is not None:
                # Both bounds are included, so an event on one comes twice.
                rows |= {row.get("id") or row.get("EventID") or str(row): row for row in page}
            elif last - first < timedelta(seconds=2):
                raise self._error(f"it finds too many events even in the second after {first}")
            else:
                middle = (first + (last - first) / 2).replace(microsecond=0)
                spans += [(middle, last), (first, middle)]
        return list(rows.values())

    def _page(
        self, start: datetime, end: datetime, filters: Mapping[str, float]
    ) -> list[Row] | None:
        """The events of one span, or None if they are too many for one answer."""
        query = {name: f"{value:g}" for name, value in filters.items()}
        query |= {"starttime": f"{start:%Y-%m-%dT%H:%M:%S}", "endtime": f"{end:%Y-%m-%dT%H:%M:%S}"}
        query |= {"format": self._format, "orderby": "time-asc"}
        try:
            text = self._get(query | ({"limit": str(self._limit)} if self._limit else {}))
        except _RefusedError as refusal:
            if refusal.status == 413 or (
                refusal.status == 400 and _TOO_MANY.search(refusal.reason)
            ):
                self._limit = None  # this service says so itself, and may dislike ours
                return None
            if refusal.status in (400, 415, 422, 501) and self._format == "csv":
                self._format = "text"  # only some services have CSV, which tells blasts apart
                return self._page(start, end, filters)
            raise self._error(f"it refused the request with {refusal}") from None
        rows = self._rows(text)
        return None if len(rows) >= PAGE_EVENTS else rows

    def _rows(self, text: str) -> list[Row]:
        lines = text.strip().lstrip("\ufeff#")
        if not lines:
            return []
        barred = "|" in lines.partition("\n")[0]
        file = io.StringIO(lines)
        try:
            table = csv.reader(file, delimiter="|", quotechar=None) if barred else csv.reader(file)
            header, *rows = ([cell.strip() for cell in row] for row in table if row)
        except csv.Error:
            header, rows = [], []
        if not {"time", "latitude", "longitude"} <= set(map(header_key, header)):
            raise self._error("its answer is not a table of events")
        if any(len(row) != len(header) for row in rows):
            raise self._error("its answer has a broken row")
        return [dict(zip(header, row, strict=True)) for row in rows]

    def _get(self, query: dict[str, str]) -> str:
        self._requests += 1
        if self._requests > MAX_REQUESTS:
            raise self._error(
                f"the events need more than {MAX_REQUESTS} requests, which is the limit"
            )
        for attempt in range(1, ATTEMPTS + 1):
            wait_s = 2.0 ** (attempt - 1)
            try:
                return self._download(query)
            except HTTPError as error:
                with error:
                    if error.code not in _BUSY:
                        raise _RefusedError(error.code, _printable(error)) from None
                trouble = f"status {error.code}"
                wait_s = _retry_after_s(error.headers.get("Retry-After"), wait_s)
            except IncompleteRead:
                trouble = "the connection was cut"
            except (OSError, HTTPException) as error:
                trouble = str(getattr(error, "reason", error)) or "the connection was cut"
            except ValueError as error:
                raise self._error(f"the address is malformed ({error})") from None
            if wait_s > MAX_WAIT_S:
                raise self._error(f"it asks us to wait {wait_s:.0f} s ({trouble})")
            if attempt < ATTEMPTS:
                self.tell(f"No answer ({trouble}). Trying again in {wait_s:.0f} s.")
                self.sleep(wait_s)
        raise self._error(f"{ATTEMPTS} attempts failed ({trouble})")

    def _download(self, query: dict[str, str]) -> str:
        request = Request(self._address(query), headers={"User-Agent": f"quakelife/{__version__}"})
        deadline = time.monotonic() + _ANSWER_TIMEOUTS * self.timeout_s
        body = bytearray()
        with urlopen(request, timeout=self.timeout_s) as answer:
            while piece := answer.read1(2**16):
                body += piece
                if len(body) > MAX_ANSWER_BYTES:
                    raise self._error(f"its answer is over {MAX_ANSWER_BYTES / 1e6:.0f} MB")
                if time.monotonic() > deadline:
                    raise TimeoutError("timed out")
            has_length = answer.chunked or answer.headers.get("Content-Length")
            if answer.length or (body and not has_length and not body.endswith(b"\n")):
                raise IncompleteRead(b"")
        return body.decode(errors="replace")

    def _address(self, query: dict[str, str]) -> str:
        """The user may give the host, the service's root or the query itself, with filters."""
        parts = urlsplit(self.url)
        path = parts.path.rstrip("/") or "/fdsnws/event/1"
        path += "" if path.endswith("/query") else "/query"
        return parts._replace(
            path=path, query=urlencode(dict(parse_qsl(parts.query)) | query)
        ).geturl()

    def _error(self, cause: str) -> InputError:
        return InputError(
            f"{self.url}: {cause.rstrip('.')}. Nothing was written. Try again later, or check "
            "`catalog.update` in the config."
        )


def _printable(error: HTTPError) -> str:
    try:
        text = error.read(4000).decode(errors="replace")
    except (OSError, HTTPException):
        return ""
    return re.sub(r"<[^>]*>|[\x00-\x1f\x7f-\x9f]", " ", text)


def _retry_after_s(header: str | None, otherwise: float) -> float:
    """The header holds seconds or a date."""
    if header and header.strip().isdecimal():
        return float(header)
    try:
        return max(0.0, (parsedate_to_datetime(header or "") - datetime.now(UTC)).total_seconds())
    except (ValueError, TypeError):
        return otherwise
