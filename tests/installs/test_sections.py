"""Settings can be written as JSON with every version of pydantic that pyproject.toml allows."""

import pytest
from pydantic_core import SchemaSerializer, to_jsonable_python

from quakelife.config.base import Section, part


@pytest.mark.parametrize("made", ["within another", "as a part", "without validation"])
def test_a_section_has_its_serializer_however_it_was_made(made):
    # Classes of the test's own, which nothing can have built already.
    class Grid(Section):
        states: int = 22

    class Damage(Grid):
        samples: int = 128

    class Study(Section):
        grid: Grid

    assert not Grid.__pydantic_complete__, "importing a section must build nothing"
    grid = {
        "within another": lambda: Study.model_validate({"grid": {"states": 5}}).grid,
        "as a part": lambda: part(Damage(states=5), Grid),
        "without validation": lambda: Grid.model_construct(states=5),
    }[made]()
    # What older versions require. The pinned one would build it in the call below.
    assert isinstance(grid.__pydantic_serializer__, SchemaSerializer)
    assert to_jsonable_python({"grids": [(grid,)]}) == {"grids": [[{"states": 5}]]}
