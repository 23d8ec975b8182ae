"""Reports made from a finished run's tables, and what every page must satisfy."""

import json
import re
import zlib
from dataclasses import replace
from functools import cache

import pandas as pd

from quakelife.config.schema import Config
from quakelife.names import file_stem
from quakelife.report.pages import report_files
from quakelife.report.results import ReportTables
from quakelife.report.write_reports import TABLES
from quakelife.tables import read_table

DESKTOP, PHONE, A4 = (1200, "screen"), (360, "screen"), (688, "print")

_FAULTS = """(() => {
  const faults = [], all = (selector) => [...document.querySelectorAll(selector)];
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is too wide");
  // Only on a phone may a table scroll.
  const boxes = "p, dd, dt, h1, h3, h4, td, th, figure" + (innerWidth > 600 ? ", .scroll" : "");
  for (const box of all(boxes))
    if (box.scrollWidth > box.clientWidth + 2) faults.push(`overflow: ${box.innerText}`);
  for (const svg of all("svg:not(.leaflet svg)")) {
    const frame = svg.getBoundingClientRect();
    if (!(svg.getAttribute("aria-label") ?? "").length) faults.push("a plot has no alt text");
    for (const text of svg.querySelectorAll("text")) {
      const box = text.getBoundingClientRect();
      const beyond = [frame.left - box.left, box.right - frame.right,
                      frame.top - box.top, box.bottom - frame.bottom];
      if (Math.max(...beyond) > 2) faults.push(`cut off: ${text.textContent}`);
    }
  }
  for (const figure of all("figure"))
    if (!figure.querySelector("figcaption")?.innerText) faults.push("a figure has no caption");
  for (const link of all("a[href^='#']"))
    if (!document.querySelector(link.hash)) faults.push(`dead link: ${link.hash}`);
  const said = document.body.innerText;
  const leaks = said.match(/(?<![\\wōū])(nan|NaN|inf|None|[Uu]ndefined|null)\\b|&\\w+;/g);
  return faults.concat(leaks ?? []);
})()"""


def assert_sound(tab, page):
    """No console error, request, overflow or dead link, on a desktop, a phone and A4."""
    tab.open(page)
    for width, media in (DESKTOP, PHONE, A4):
        tab.resize(width, media)
        faults = tab.value(_FAULTS)
        assert not faults, f"{page.name} at {width} px: {faults}"
    assert tab.complaints() == []
    assert tab.requests() == [page.resolve().as_uri()]
    links = tab.value("[...document.links].map(link => link.getAttribute('href'))")
    links = [x for x in links if not x.startswith("https://www.google.com/maps/")]
    assert [x for x in links if x[0] != "#" and not (page.parent / x.split("#")[0]).is_file()] == []
    tab.resize(*DESKTOP)


def texts(tab, selector):
    found = f"[...document.querySelectorAll({json.dumps(selector)})]"
    return tab.value(f"{found}.map(each => each.textContent.trim().replace(/\\s+/g, ' '))")


def assert_shows(text, value):
    """The text is the value, rounded to the digits that it shows."""
    if text[0] in "<>":
        assert value < 0.001 if text[0] == "<" else value > 0.999
        return
    digits = text.rstrip("%").replace(",", "")
    half_step = 0.5 * 10 ** -len(digits.partition(".")[2])
    assert abs(float(digits) - value * (100 if "%" in text else 1)) <= half_step * 1.001, text


def letters_by_page(pdf):
    """How many glyphs each page of Chromium's PDF draws."""
    counts = []
    for number in re.findall(rb"/Type /Page\b.*?/Contents (\d+) 0 R", pdf, re.S):
        start = re.search(rb"\n%s 0 obj\n.*?stream\n" % number, pdf, re.S).end()
        drawn = zlib.decompressobj().decompress(pdf[start:])
        counts.append(sum(len(x) // 4 for x in re.findall(rb"<([0-9A-F]+)> Tj", drawn)))
    return counts


def assert_answers_on_the_first_screen(tab):
    """The four answers, in order and with words in each, within 1200 by 900 px."""
    points = "[...document.querySelectorAll('#answer .brief > div')]"
    assert tab.value(f"{points}.map(x => x.dataset.point)") == ["likely", "sure", "why", "do"]
    assert all(texts(tab, ".brief dd"))
    assert tab.value(f"{points}.at(-1).getBoundingClientRect().bottom <= innerHeight")


def answer(tab, point):
    [text] = texts(tab, f"[data-point={point}] dd")
    return text


def page_of(folder, city):
    return folder / f"{file_stem(city)}.html"


_table = cache(read_table)


def results_of(run, **report):
    """A run's published tables, with other settings of the report."""
    manifest = json.loads((run / "manifest.json").read_text("utf-8"))
    names = (name for name in manifest["outputs"] if name.endswith(".parquet"))
    tables = {name.removesuffix(".parquet"): _table(run / name).copy() for name in names}
    settings = manifest["config"] | {"report": manifest["config"]["report"] | report}
    return ReportTables(tables, {}, Config.model_validate(settings), [], manifest["fingerprint"])


def without_maps(run, **report):
    """The same, less the tables behind the maps and the catalog's plots, which are slow to draw."""
    slow = ["catalog/events", "hazard/map", "hazard/coastline", "hazard/disaggregation_cells"]
    results = results_of(run, **report)
    return replace(results, tables={k: v for k, v in results.tables.items() if k not in slow})


def with_copies(results, column, original, names):
    """The results of one city or structure, repeated under these names."""

    def copied(table):
        rows = table[table[column] == original].drop(columns=column)
        return rows.merge(pd.DataFrame({column: names}), "cross")[table.columns]

    read = {name: table for name, table in results.tables.items() if name in TABLES}
    return replace(results, tables={k: copied(t) if column in t else t for k, t in read.items()})


def edited(results, without=(), settings=None, **columns):
    """The results less some tables, with other settings, and these values in these columns."""
    tables = {
        name: table.assign(**{key: value for key, value in columns.items() if key in table})
        for name, table in results.tables.items()
        if name not in without
    }
    values = results.config.model_dump()
    values |= {name: values[name] | section for name, section in (settings or {}).items()}
    return replace(results, tables=tables, config=Config.model_validate(values))


def write(results, folder):
    for name, content in report_files(results):
        (folder / name).write_bytes(content)
    return folder
