"""The Python examples in the README and the manual do what those pages show."""

import doctest
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES_WITH_SESSIONS = sorted(
    page.relative_to(ROOT).as_posix()
    for page in ROOT.glob("docs/**/*.md")
    if "```pycon" in page.read_text("utf-8")
)


@pytest.fixture(autouse=True)
def in_the_repository(monkeypatch):
    """The examples name the samples by their paths from the repository's root."""
    monkeypatch.chdir(ROOT)


def code_blocks(page, language):
    text = Path(page).read_text("utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("page", PAGES_WITH_SESSIONS)
def test_a_pages_session_prints_what_it_shows(page):
    """All the `pycon` blocks of one page form one interpreter session."""
    session = "\n".join(code_blocks(page, "pycon"))
    examples = doctest.DocTestParser().get_doctest(session, {}, page, page, 0)
    outcome = doctest.DocTestRunner(verbose=False).run(examples)
    assert outcome.attempted > 0
    assert outcome.failed == 0


def test_the_guide_has_no_python_that_goes_unchecked():
    """Only `pycon` blocks are run, so the guide must use no `python` blocks."""
    assert any(page.startswith("docs/guide/") for page in PAGES_WITH_SESSIONS)
    pages = ROOT.glob("docs/guide/**/*.md")
    assert not [page.name for page in pages if code_blocks(page, "python")]


def test_the_readmes_example_prints_three_routes(capsys):
    (example,) = code_blocks("README.md", "python")
    exec(example, {})  # noqa: S102
    assert capsys.readouterr().out.splitlines() == [
        "10.5 ['Station', 'Market', 'Old Bridge', 'Quay']",
        "10.5 ['Station', 'Market', 'Quay']",
        "10.8 ['Station', 'Mill', 'Old Bridge', 'Quay']",
    ]
