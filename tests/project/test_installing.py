"""accumgl, installed away from its checkout."""

import os
import shutil
import subprocess
import sysconfig

import pytest
from helpers import NO_DISPLAY, ROOT, picture, python

PINS = dict.fromkeys(
    ["PIP_CONSTRAINT", "PIP_BUILD_CONSTRAINT"], (ROOT / "constraints.txt").as_uri()
)


@pytest.mark.parametrize("origin", ["wheel", "git", "no compiler"])
@pytest.mark.slow
def test_it_runs_when_installed_elsewhere(build, tmp_path, origin):
    copy, site = tmp_path / "copy", tmp_path / "my site"
    unwanted = shutil.ignore_patterns(".*", "build", "out", "*.egg-info", "__pycache__", "*.so")
    package = shutil.copytree(ROOT, copy, ignore=unwanted)
    if origin == "wheel":  # by way of a source distribution, which must be complete
        python("-m", "build", "-o", tmp_path, copy, env=PINS)
        (package,) = tmp_path.glob("*.whl")
    elif origin == "git":
        identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for step in ["init"], ["add", "."], [*identity, "commit", "-m", "copy"]:
            subprocess.run(["git", *step], cwd=copy, check=True, capture_output=True)
        package = "git+" + copy.as_uri()
    compiler = {"CC": "/nowhere/cc"} if origin == "no compiler" else {}
    python("-m", "pip", "install", "--no-deps", "--target", site, package, env=PINS | compiler)

    def accumgl(*args, check=True):
        # With -S the checkout's editable install is out of sight, but the dependencies are not.
        path = os.pathsep.join([str(site), sysconfig.get_path("purelib")])
        env = NO_DISPLAY | {"PYTHONPATH": path}
        return python("-S", "-m", "accumgl", *args, env=env, cwd=tmp_path, check=check)

    accumgl("demo", "dof", "-o", "a.png", "--size", "96x54", "--samples", 4)
    assert picture(tmp_path / "a.png").std() > 15
    assert all(
        (site / name).exists() for name in ("bin/accumgl", "accumgl/py.typed", "accumgl/gl.pyi")
    )
    for file in [*ROOT.glob("accumgl/include/*"), *ROOT.glob("accumgl/**/*.py")]:
        assert (site / file.relative_to(ROOT)).exists()
    for name in "_testing/reporting/page.html", "demos/examples/beads.c":
        assert (site / "accumgl" / name).exists()
    (tmp_path / "pytest.ini").write_text("[pytest]\nfilterwarnings = error")
    (tmp_path / "test_a.py").write_text("def test_a(accumgl_surface): accumgl_surface(4, 4)")
    assert "1 passed" in accumgl("run", "--headless", "-m", "pytest", "test_a.py").stdout
    assert ("not available" in accumgl("info").stdout) == bool(compiler)
    done = accumgl("run", build("side_effects.c", "egl gl"), "once", check=False)
    assert "install a C compiler" in done.stderr if compiler else done.stdout == "51\n"
