"""Remake the manual's pictures from a finished run: ``python docs/picture.py results``.

A folder of an owner's results after it also remakes those with the map. It needs Chromium.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from quakelife.names import file_stem

IMAGES = Path(__file__).parent / "images"
WIDTH, GAP = 880, 14
REPORT_HEIGHT = 924
EVIDENCE = {
    "field-validation.png": (570, "field", "instruments"),
    "validation.png": (900, "cyclic", "loops"),
    "hazard-validation.png": (570, "spectra", "felt"),
}
# Shows one section of a page.
ONLY = """<style>header, footer{}, section:not(#{}) {{ display: none }}
section {{ border: 0 !important; padding-top: 1rem }}</style>"""


def top_of(page, height, section=None, hidden=", .scroll"):
    with tempfile.TemporaryDirectory() as folder:
        shot, copy = Path(folder) / "page.png", Path(folder) / "page.html"
        copy.write_text(
            page.read_text("utf-8") + (ONLY.format(hidden, section) if section else ""), "utf-8"
        )
        flags = ["--headless", "--disable-background-networking", "--hide-scrollbars"]
        flags += ["--disable-lcd-text", f"--user-data-dir={folder}", f"--screenshot={shot}"]
        flags += [f"--window-size={WIDTH},{height + 200}", *["--no-sandbox"] * (os.geteuid() == 0)]
        subprocess.run(["chromium", *flags, copy.as_uri()], check=True, capture_output=True)
        return Image.open(shot).crop((0, 0, WIDTH, height))


def save(name, halves):
    picture = Image.new(
        "RGB", (len(halves) * (WIDTH + GAP) + GAP, halves[0].height + 2 * GAP), "#dbe1e6"
    )
    for column, half in enumerate(halves):
        picture.paste(half, (GAP + column * (WIDTH + GAP), GAP))
    picture.quantize(256, Image.Quantize.MAXCOVERAGE, kmeans=8).save(IMAGES / name, optimize=True)


def main(results, inventory=None, city="Tokyo"):
    reports, evidence = Path(results) / "reports", Path(results) / "validation" / "index.html"
    if reports.exists():
        pages = [reports / f"{name}.html" for name in ("index", file_stem(city))]
        save("report.png", [top_of(page, REPORT_HEIGHT) for page in pages])
    if inventory:
        ranking = top_of(Path(inventory) / "reports" / "index.html", REPORT_HEIGHT, "assets", "")
        save("map.png", [ranking])
        save("overview.png", [top_of(reports / f"{file_stem(city)}.html", REPORT_HEIGHT), ranking])
    for name, (height, *sections) in EVIDENCE.items():
        if evidence.exists() and f'<section id="{sections[0]}"' in evidence.read_text("utf-8"):
            save(name, [top_of(evidence, height, each) for each in sections])


if __name__ == "__main__":
    main(*sys.argv[1:])
