"""Fit the piers' capacity to cyclic tests, and write the constants into the package.

    python scripts/calibrate_piers.py COLUMNS.csv HISTORIES.csv

docs/validation.md describes the two tables. It prints the scores of the cross-validation.
"""

import sys
from pathlib import Path

from quakelife.config.validation import ValidationSettings
from quakelife.formats.laboratory import read_columns, read_histories
from quakelife.formats.tables.options import TableOptions
from quakelife.validation.columns import column_tests, compare
from quakelife.validation.fit import calibrate, dispersions, fits_without_each_programme
from quakelife.validation.scores import scores

MODULE = Path(__file__).resolve().parents[1] / "src" / "quakelife" / "structure" / "fitted.py"
HEAD = '''\
"""Constants fitted to the PEER Structural Performance Database (Berry, Parrish and Eberhard 2004).

scripts/calibrate_piers.py writes this file.
"""

from quakelife.structure.capacity import Calibration

CALIBRATION = Calibration(
'''


def module_text(fit, scatter):
    lines = [
        f"    {name}={value:.3f}," for name, value in vars(fit).items() if name != "dispersions"
    ]
    lines.append("    dispersions={")
    for index, families in scatter.items():
        values = ", ".join(f'"{family}": {value:.2f}' for family, value in families.items())
        lines.append(f'        "{index}": {{{values}}},')
    return HEAD + "\n".join([*lines, "    },", ")", ""])


def main(columns, histories):
    table, _ = read_columns(Path(columns), TableOptions())
    points, _ = read_histories(Path(histories), TableOptions())
    tests, left_out = column_tests(table, points)
    doubted = ValidationSettings().doubted_programmes
    compared = compare(tests, fits_without_each_programme(tests, doubted))
    fit = calibrate(tests, doubted)
    trusted = compared[~compared["programme"].isin(doubted)]
    MODULE.write_text(module_text(fit, dispersions(trusted)), "utf-8")
    print(*left_out, scores(compared, doubted).round(3).to_string(index=False), sep="\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
