import matplotlib
import pytest

from tmtp_edu.cli import main

matplotlib.use("agg")
pytest.register_assert_rewrite("tests.helpers.oracles")


@pytest.fixture
def tmtp(capsys):
    def run(*words):
        try:
            code = main(list(map(str, words)))
        except SystemExit as end:
            code = end.code
        return code, *capsys.readouterr()

    return run
