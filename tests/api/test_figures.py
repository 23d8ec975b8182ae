"""A plot as a matplotlib figure, a PNG and a PDF, drawn from stored results."""

import pickle
import warnings
from pathlib import Path

import matplotlib as mpl
import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

import quakelife as ql
from quakelife.api import fonts

STORED = Path(__file__).parents[1] / "released" / "results_0_8"
DRAWN = ["catalog", "sources", "hazard", "structure", "damage", "lifetime", "losses"]


@pytest.fixture
def results():
    return ql.open_results(STORED)


def legend_of(axes):
    return [text.get_text() for text in axes.get_legend().get_texts()]


@pytest.mark.parametrize("name", DRAWN)
def test_each_panel_has_axes_of_its_own_inside_the_figure(results, name):
    plot = getattr(results, name).plot()
    figure = plot.figure
    assert isinstance(figure, Figure)
    for axes, panel in zip(figure.axes, plot.panels, strict=True):
        assert axes.get_title() == panel.title
        assert legend_of(axes) == [key.label for key in panel.keys]
        assert f">{axes.get_xlabel()}<" in panel.svg
        assert f">{axes.get_ylabel()}<" in panel.svg
        assert axes.lines
    boxes = [axes.get_tightbbox() for axes in figure.axes]
    assert all(figure.bbox.count_contains(box.corners()) == 4 for box in boxes)
    assert all(box.count_overlaps(boxes) == 1 for box in boxes)
    assert getattr(results, name).plot().svg == plot.svg


def test_the_lines_hold_the_tables_values(results):
    axes = results.hazard.plot("Tokyo P1").figure.axes[0]
    curve = results.hazard.curves.query("city == 'Tokyo P1' and annual_rate > 0")
    [mean] = (line for line in axes.lines if line.get_label() == legend_of(axes)[0])
    np.testing.assert_array_equal(mean.get_xydata(), curve[["pga_gal", "annual_rate"]])
    marks = results.losses.plot().figure.axes[0].lines[1]
    summary = results.losses.summary
    np.testing.assert_array_equal(marks.get_xydata(), summary[["return_period_years", "loss"]])


def test_an_edit_is_saved(results, tmp_path):
    plot = results.losses.plot()
    plot.figure.axes[0].lines[0].set(color="#00ff00", linewidth=5)
    plot.save(tmp_path / "loss.PNG")
    assert (imread(tmp_path / "loss.PNG")[..., :3] == [0, 1, 0]).all(axis=-1).any()
    plot.save(tmp_path / "loss.Pdf")
    content = (tmp_path / "loss.Pdf").read_bytes()
    assert content.startswith(b"%PDF")
    assert b"CreationDate" not in content


@pytest.mark.parametrize("name", ["loss.jpg", "loss"])
def test_another_ending_is_refused(results, tmp_path, name):
    with pytest.raises(ql.InputError, match=r"\.svg, \.png or \.pdf"):
        results.losses.plot().save(tmp_path / name)
    assert list(tmp_path.iterdir()) == []


def test_a_name_with_dollars_is_no_formula(results, tmp_path):
    name = r"$\nonsense{$ pier"
    results.lifetime._tables["history"] = results.lifetime.history.assign(structure=name)
    results.losses._tables["assets"] = results.losses.assets.assign(currency=name)
    lifetime, losses = results.lifetime.plot(), results.losses.plot()
    assert name in lifetime.figure.axes[0].get_title()
    assert name in losses.figure.axes[0].get_ylabel()
    for plot in (lifetime, losses):
        plot.figure.savefig(tmp_path / "plot.png")  # as a formula, it would not parse


def test_the_users_style_is_neither_used_nor_changed(results):
    with mpl.rc_context({"text.usetex": True, "font.size": 30}):
        label = results.losses.plot().figure.axes[0].xaxis.label
        assert not label.get_usetex()
        assert label.get_fontsize() < 30
        assert mpl.rcParams["font.size"] == 30


def test_a_plot_can_be_sent_to_another_process(results):
    assert len(pickle.loads(pickle.dumps(results.damage.plot())).figure.axes) == 2


def test_japanese_is_drawn_in_an_installed_font(results, tmp_path):
    if fonts.families_for("損失")[1]:
        pytest.skip("needs a Japanese font")
    with warnings.catch_warnings():
        warnings.simplefilter("error")  # matplotlib warns of each letter that it lacks
        results.losses.plot("ja").figure.savefig(tmp_path / "loss.png")


def test_without_a_japanese_font_there_is_one_warning(results, tmp_path, monkeypatch):
    monkeypatch.setattr(fonts, "_installed_fonts", list)
    plot = results.losses.plot("ja")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        plot.save(tmp_path / "loss.png")
        plot.save(tmp_path / "loss.pdf")
    assert [warning.category for warning in caught] == [ql.StudyWarning]
    assert "No installed font" in str(caught[0].message)
