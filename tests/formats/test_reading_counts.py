"""A caller that needs deaths and exposures is not asked about a file's rates."""

import pickle

import pytest

from mortcat.errors import SourceError
from mortcat.ingest.formats.files import File, FileRefusalError, Options
from mortcat.ingest.formats.reader import read_contents


def read(text, **keywords):
    return read_contents(File("a.csv", text.encode()), Options(), **keywords)


@pytest.mark.parametrize(
    "text",
    [
        "age,first,second\n60,0.01,0.02\n61,0.02,0.03\n",
        "age,2020,2021\n60,0.01,0.02\n61,0.02,0.03\n",
        "age,qx\n60,0.01\n61,7\n",
        "name,town\nAnn,Leeds\n",
    ],
)
def test_a_file_with_no_counts_is_not_refused_for_its_other_columns(text):
    with pytest.raises(SourceError):
        read(text)
    assert read(text, needs_counts=True).counts == []


def test_a_problem_in_the_counts_is_still_refused():
    with pytest.raises(SourceError, match=r"a\.csv:3: deaths must be a number"):
        read("age,deaths,exposure\n60,5,100\n61,-2,90\n", needs_counts=True)


def test_rates_that_cannot_be_read_beside_counts_are_noted_with_their_line():
    contents = read("age,deaths,exposure,qx\n60,5,100,0.05\n61,9,3,3\n", needs_counts=True)
    assert contents.counts[0].deaths.tolist() == [5, 9]
    assert contents.notes[0].startswith("the rates beside the counts are passed over: line 3: 3 at")


def test_a_refusal_passes_between_processes():
    error = pickle.loads(pickle.dumps(FileRefusalError("a.csv", "no ages", 3)))
    assert (str(error), error.cause, error.place) == ("a.csv:3: no ages", "no ages", 3)
