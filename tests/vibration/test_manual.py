"""The examples of each closed form run, and print what the page shows."""

import doctest
import re

import pytest
from support import ROOT


@pytest.mark.parametrize("author", ["Minai", "Goto", "Shiraki"])
def test_the_example_prints_what_the_page_shows(author):
    sections = (ROOT / "docs" / "vibration.md").read_text("utf-8").split("\n## ")
    (text,) = (section for section in sections if section.startswith(author))
    session = "\n".join(re.findall(r"```pycon\n(.*?)```", text, re.S))
    result = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, {}, author, author, 0)
    )
    assert result.attempted > 3
    assert not result.failed
