"""For the tests of the lists and of their maps."""

import json

from quakelife.report.pages import _portfolio_files, events_files
from quakelife.report.words import Words
from quakelife.tables import read_table


def table(run, name):
    return read_table(run / f"{name}.parquet")


def page_from(results, folder, name="index.html"):
    words = Words(results.config.report.language)
    files = (
        events_files(results, "index.html")
        if name == "events.html"
        else _portfolio_files(results, words, {})
    )
    (folder / name).write_bytes(files[name]())
    return folder / name


def type_in(tab, selector, text):
    box = f"document.querySelector({json.dumps(selector)})"
    tab.value(f"{box}.value = {json.dumps(text)}; {box}.dispatchEvent(new Event('input'))")
