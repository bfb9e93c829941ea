"""accumgl.h on Windows, under Wine, and in Chromium. `make test-platforms` runs this."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from building import HERE, all_right, compile_c, every_step, some_steps
from helpers import ROOT, environment, picture

import accumgl

# Debian's emscripten needs Debian's Python.
EMSCRIPTEN = environment({"PATH": "/usr/bin:" + os.environ["PATH"]})
PAGE = """<canvas id="canvas"></canvas><pre id="report"></pre>
<script>var Module = {arguments: %s, print: line => report.append(line + "\\n")}</script>
<script src="replay.js"></script>"""


@pytest.mark.parametrize("profile", ["core", "compatibility"])
def test_under_wine(display, tmp_path, profile):
    libraries = "-lopengl32", "-lgdi32", "-static"
    program = tmp_path / "replay.exe"
    compile_c("x86_64-w64-mingw32-gcc -std=c99", program, HERE / "replay.c", *libraries)
    steps = every_step() if profile == "core" else some_steps(profile)
    steps.tofile(tmp_path / "steps")
    wine = {"WINEPREFIX": str(tmp_path / "prefix"), "WINEDLLOVERRIDES": "mscoree,mshtml="}
    env = environment(wine | {"WINEDEBUG": "-all"})
    with (tmp_path / "output").open("w") as output:  # Wine's server would keep a pipe open
        try:
            subprocess.run(
                ["wine", program, "steps", profile], cwd=tmp_path, env=env, stdout=output
            )
        finally:
            subprocess.run(["wineserver", "--kill"], env=env)  # of this prefix alone
    assert (tmp_path / "output").read_text().splitlines()[-1] == all_right(steps)


def chromium(folder, *arguments):
    options = [
        *("--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"),
        *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
        "--enable-features=WebAssemblyUnlimitedSyncCompilation",  # the steps make ours large
        *("--no-first-run", f"--user-data-dir={folder}/profile"),
    ]
    if os.geteuid() == 0:  # Chromium has no sandbox for root, and refuses to start
        options.append("--no-sandbox")
    command = ["chromium", *options, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=900).stdout


@pytest.mark.parametrize("samples", [0, 4])
def test_in_chromium(tmp_path, samples):
    steps = some_steps("web") if samples else every_step()
    steps.tofile(tmp_path / "steps")
    # One file, compiled at once, so that the program has ended when the page has loaded.
    linking = (
        "-sMAX_WEBGL_VERSION=2 -sSINGLE_FILE -sWASM_ASYNC_COMPILATION=0 -sINITIAL_MEMORY=256MB"
    )
    arguments = HERE / "replay.c", *linking.split(), "--embed-file", "steps"
    compile_c("emcc", "replay.js", *arguments, cwd=tmp_path, env=EMSCRIPTEN)
    (page := tmp_path / "index.html").write_text(
        PAGE % ["steps", "es", "multisample"][: 2 + bool(samples)]
    )
    (output,) = re.findall(
        r'<pre id="report">(.*?)</pre>', chromium(tmp_path, "--dump-dom", page.as_uri()), re.S
    )
    assert "WebGL 2" in output
    assert output.splitlines()[-1] == all_right(steps, samples=samples)


def test_the_example_builds_into_a_page_with_its_own_command(tmp_path):
    source = ROOT / "demos/examples/beads.c"
    (command,) = re.findall(r"emcc .*", source.read_text().replace("\\\n *", ""))
    shutil.copy(source, tmp_path)
    arguments = [accumgl.get_include() if word == "FOLDER" else word for word in command.split()]
    subprocess.run(arguments, cwd=tmp_path, env=EMSCRIPTEN, check=True)
    options = f"--screenshot={tmp_path}/page.png", "--window-size=1100,800", "--timeout=10000"
    chromium(tmp_path, *options, (tmp_path / "beads.html").as_uri())
    red, _, blue = np.moveaxis(picture(tmp_path / "page.png").astype(int), 2, 0)
    assert (red > blue + 60).mean() > 0.1
