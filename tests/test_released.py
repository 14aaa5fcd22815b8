import gzip
import json
import pickle
import subprocess
import sys

import pytest

from tests.helpers import (
    DATA,
    released,
    released_files,
    released_work,
)
from tmtp_edu import ProblemError

EXPECTED = json.loads((DATA / "released.json").read_text())


@pytest.mark.parametrize("name", EXPECTED)
@pytest.mark.slow
def test_seeds_and_runs_are_as_released(name):
    assert released.digest(*released.CASES[name]) == EXPECTED[name]


@pytest.mark.parametrize("state", ["fresh", "drawn"])
@pytest.mark.slow
def test_pickles_of_release_ef096ab_load(state):
    pickled = gzip.decompress((DATA / "pickles-ef096ab.pickle.gz").read_bytes())
    old, new = pickle.loads(pickled)[state], released_files.things()
    assert old.keys() == new.keys()
    for name, thing in old.items():
        assert str(thing) == str(new[name]), name
        assert str(pickle.loads(pickle.dumps(thing))) == str(thing)
        if name.endswith(" run"):
            assert thing.to_html() == new[name].to_html()


@pytest.mark.slow
def test_a_pickle_loads_before_anything_is_imported():
    code = "import gzip, pickle, sys; print(pickle.load(gzip.open(sys.argv[1]))['drawn']['army'])"
    command = [sys.executable, "-c", code, DATA / "pickles-ef096ab.pickle.gz"]
    assert b"Kargil" in subprocess.check_output(command)


@pytest.mark.parametrize("written", ["2M − 3", "-3 + 2*M", "M + (M - 3)"])
def test_work_is_tied_to_the_values_of_its_prices(written, tmp_path):
    kept, path = (DATA / "prices-version-1.json").read_text("utf-8"), tmp_path / "work.json"
    path.write_text(kept.replace("2M − 3", written), "utf-8")
    work = released_files.work_with_prices(path)
    assert (work.stage, work.hints, work.mistakes) == ("deltas", 1, {"multipliers": 1})
    for other in ('"2M − 4"', '"what"', "[]", '"2M − 3", "1"'):
        path.write_text(kept.replace('"2M − 3"', other), "utf-8")
        with pytest.raises(ProblemError, match="with other prices"):
            released_files.work_with_prices(path)


@pytest.mark.parametrize("seed", range(16))
def test_work_of_version_1_replays_as_it_did_and_can_be_carried_on(seed, tmp_path):
    case, path = json.loads((DATA / "work-version-1.json").read_bytes())[seed], tmp_path / "w.json"
    path.write_text(json.dumps(case["file"]))
    work = released_work.opened(seed, path)
    assert released_work.standing(work) == case["standing"]
    work.hand_over()
    assert json.loads(path.read_bytes())["version"] == 2
    assert released_work.standing(released_work.opened(seed, path)) == released_work.standing(work)
