import re
import subprocess
import sys

import pytest

from tmtp_edu import course


def test_help_and_version(tmtp):
    assert "examples:" in tmtp("solve", "--help")[1]
    assert tmtp("--version")[1].startswith("tmtp 1.")


def test_copying_overwrites_nothing(tmtp, tmp_path):
    (tmp_path / course.FIRST_NOTEBOOK).write_text("my work")
    assert tmtp("notebooks", tmp_path)[0] == 0
    assert (tmp_path / course.FIRST_NOTEBOOK).read_text() == "my work"
    assert len(list(tmp_path.glob("*.ipynb"))) == 18
    assert tmtp("notebooks", tmp_path / course.FIRST_NOTEBOOK)[0] == 1


@pytest.mark.parametrize("folder", [[], ["mine"]])
def test_lab_passes_options_on_and_leaves_security_alone(tmtp, tmp_path, monkeypatch, folder):
    commands = []
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(course, "launch", commands.append)
    tmtp("lab", *folder, "--port", "9000")
    assert commands[0][-2:] == ["--port", "9000"]
    ours = {word.split("=")[0] for word in commands[0][3:-2]}
    assert ours <= {"--ServerApp.root_dir", "--LabApp.default_url", "--allow-root"}
    assert (tmp_path / (folder or ["tmtp-notebooks"])[0] / course.FIRST_NOTEBOOK).exists()


@pytest.mark.parametrize("words", [["--help"], ["--version"], ["template"], ["notebooks", "copy"]])
def test_the_light_commands_load_no_heavy_library(words, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "tmtp_edu", *words]
    ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    assert "tmtp_edu.course" in ran.stderr and not re.search("sympy|scipy|numpy", ran.stderr)


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full, and any bytes in a name")
def test_an_undecodable_folder_and_a_full_disk(tmp_path):
    def run(*words, **options):
        command = [sys.executable, "-m", "tmtp_edu", *words]
        return subprocess.run(command, cwd=tmp_path, stderr=subprocess.PIPE, **options)

    copied, refused = run("notebooks", b"caf\xe9"), run("lab", b"caf\xe9")
    assert copied.returncode == 0 and b"Copied" in copied.stderr
    assert refused.returncode == 1 and b"not valid text" in refused.stderr
    with open("/dev/full", "w") as full:  # noqa: PTH123
        said = run("template", stdout=full).stderr
    assert said == b"tmtp: cannot write the output: No space left on device.\n"
