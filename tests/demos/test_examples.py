"""demos/examples: each stands alone, and its effect shows."""

import re
import shutil
import subprocess
import sys

import numpy as np
import pytest
from helpers import NO_DISPLAY, ROOT, picture, python, running, screenshot, steps

import accumgl

EXAMPLES = ROOT / "demos/examples"
PROGRAMS = sorted(path.name for path in EXAMPLES.glob("*.[cp]*") if path.name != "test_picture.py")


def sharpness(pixels):
    return (abs(np.diff(pixels.astype(float), axis=1)) ** 2).mean()


@pytest.mark.parametrize("name", PROGRAMS)
@pytest.mark.quick("beads.c")
def test_a_program_is_softer_than_its_first_sample(display, tmp_path, name):
    def first_frame(source):
        (program := tmp_path / name).write_text(source.replace("960, 540", "240, 135"))
        if name.endswith(".c"):
            flags = "-std=c99", "-Wall", "-Wextra", "-Werror", "-I", accumgl.get_include()
            command = "cc", *flags, program, "-lglfw", "-lGL", "-lm", "-o", tmp_path / "program"
            subprocess.run(command, check=True)
            program = tmp_path / "program"
        return screenshot(tmp_path, "--repeatable", program)

    source = (EXAMPLES / name).read_text()
    ours = first_frame(source)
    for count in "32", "48", "64", "256":
        source = source.replace(f"samples({count}", "samples(1").replace(f"S = {count}", "S = 1")
    single = first_frame(source.replace("moving_samples=24", "moving_samples=1"))
    assert ours.std() > 20 and steps(ours, single).mean() > 0.3
    assert sharpness(ours) < 0.9 * sharpness(single)


def test_the_picture_test_passes_with_its_reference(tmp_path):
    copy = shutil.copytree(EXAMPLES, tmp_path / "examples")
    assert "1 passed" in python("-m", "pytest", copy, cwd=tmp_path, env=NO_DISPLAY).stdout
    assert picture(next(copy.glob("references/*.png"))).std() > 20


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in PROGRAMS if name.endswith(".py")])
def test_escape_closes_it(display, tmp_path, name):
    source = (EXAMPLES / name).read_text().replace("960, 540", "97, 54")
    assert "OPENGL_FORWARD_COMPAT" in source
    (program := tmp_path / name).write_text(
        source.replace("\nwhile ", "\nprint(flush=True)\nwhile ")
    )
    with running([sys.executable, program], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        title = re.search(r'create_window\(.*"(.*)"', source)[1]
        search = "search", "--sync", "--name", f"^{title}$"
        subprocess.run(["xdotool", *search, "windowfocus", "--sync"], check=True, timeout=60)
        subprocess.run(["xdotool", "key", "Escape"], check=True)
        assert process.wait(60) == 0
