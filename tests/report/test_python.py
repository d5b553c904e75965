"""Plots, notebook displays, and buildings varied in code."""

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

from assessment import pushover
from model_builders import InputError, load_building, moment_curvature, spectrum_of
from tests.buildings import block, data, example, portal

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def closing_figures():
    yield
    pyplot.close("all")


def test_spectra_share_axes_and_show_the_plateau():
    """Soil ZB: SDS = 0.9·Ss (Table 2.1). Zone 1 of 2007: 2.5·0.4 g (Eq. 2.1, 2.2)."""
    ax = spectrum_of(block(), code="dbybhy2007").plot(spectrum_of(block()).plot(), c="red")
    assert [max(line.get_ydata()) for line in ax.lines] == pytest.approx([0.9 * 0.877, 1.0])
    assert ax.get_ylim()[0] == 0 < 1 < ax.get_ylim()[1]
    assert len({line.get_linestyle() for line in ax.lines}) == 2


def test_a_section_and_a_push_plot_their_own_numbers(workers):
    section, curve = moment_curvature(block(), "S", axial=500), pushover(portal(), drift=0.005, jobs=workers)
    assert np.array_equal(section.plot().lines[0].get_ydata(), section.moment)
    assert curve.plot(label="mine").lines[0].get_xdata()[-1] == pytest.approx(15)  # mm: 0.005 of 3 m
    for shown in (section, curve, spectrum_of(block())):
        assert "data:image/png" in shown._repr_html_()


def test_a_building_plots_whole_in_plan_and_as_a_plane_frame():
    assert block().plot().name == "3d"
    assert portal().plot().get_ylabel() == "Z (m)"
    assert len(block().plot(storey="First").patches) == 9  # a slab, four beams and four columns
    with pytest.raises(InputError, match="did you mean First"):
        block().plot(storey="Frist")


def test_a_result_plots_what_its_method_gives(assessed, spread):
    assert assessed("sound").plot().get_ylabel() == "Base shear (kN)"
    assert spread("modal").plot(hazard="DD-1").get_xlabel() == "Largest drift ratio (%)"
    assert assessed("crushed").plot().get_xlabel() == "Period (s)"
    with pytest.raises(InputError, match="this result has no 'curves'"):
        spread("modal").plot(kind="curves")


def test_a_notebook_gets_names_as_text_and_no_stray_figure(assessed):
    result = assessed("brittle")
    for shown in (result._repr_html_(), result.building._repr_html_()):
        assert "&lt;script&gt;" in shown
        assert "<script" not in shown
    assert pyplot.get_fignums() == []


def test_changes_give_the_building_that_its_file_would():
    expected = data(analysis={"steps": 12})
    expected["materials"]["concrete"]["fc"] = 20
    expected["storeys"][1]["height"] = 3.5
    expected["storeys"][0].pop("slabs")
    original = block()
    changes = {"materials.concrete.fc": np.int64(20), "storeys.First.height": 3.5, "analysis.steps": 12}
    assert original.with_changes(changes | {("storeys", 0, "slabs"): None}) == block(**expected)
    assert original == block()


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        ("materials.concrete.fc", 2000, "materials.concrete.fc: expected 2 to 120 MPa"),
        ("materials.concrete.fck", 20, "fc"),
        ("storeys.Roof.height", 3, "Ground, First"),
        ("storeys.0.columns.0.section", "Z", "Z"),
        ("use.kind", "school", "use is one value"),
        ("analysis.step", None, "cannot be removed"),
    ],
)
def test_a_bad_change_is_refused_with_its_place(path, value, message):
    with pytest.raises(InputError, match=message):
        block().with_changes({path: value})


def test_a_saved_building_loads_as_an_equal_one(tmp_path):
    building, path = example("apartment").with_changes({"name": "Işık: 1"}), tmp_path / "yeni klasör" / "ışık.yaml"
    building.save(path)
    assert load_building(path).model_dump() == building.model_dump()
    assert list(path.parent.iterdir()) == [path]
