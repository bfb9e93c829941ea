"""accumgl.h where drivers differ from Mesa: ANGLE is run, and the others are imitated."""

import subprocess
from pathlib import Path

import pytest
from building import HERE, compile_c

import accumgl

pytestmark = pytest.mark.usefixtures("display")


@pytest.fixture
def angle(tmp_path):
    """From Debian's oldest Chromium, since newer ones build it in and leave empty libraries."""
    listing = subprocess.check_output(["apt-cache", "madison", "chromium-common"], text=True)
    oldest = listing.splitlines()[-1].split("|")[1].strip()
    subprocess.run(["apt-get", "download", f"chromium-common={oldest}"], cwd=tmp_path, check=True)
    subprocess.run(["dpkg", "--extract", *tmp_path.glob("*.deb"), tmp_path], check=True)
    folder = tmp_path / "usr/lib/chromium"
    if b"eglInitialize" not in (folder / "libEGL.so").read_bytes():
        pytest.skip(f"Chromium {oldest} has no ANGLE to link to")
    return folder


@pytest.mark.platforms
def test_angle_leaves_srgb_as_it_is_while_that_is_off(angle, tmp_path):
    libraries = angle / "libEGL.so", angle / "libGLESv2.so", f"-Wl,-rpath,{angle}"
    program = compile_c("cc", tmp_path / "a", HERE / "angle.c", *libraries)
    renderer, *rows = subprocess.check_output([program], text=True).splitlines()
    assert "ANGLE" in renderer and rows == ["102 0"] * 2


@pytest.mark.slow
@pytest.mark.parametrize("driver", ["MACOS", "MALI", "WINDOWS"])
def test_a_driver_with_a_quirk(tmp_path, driver):
    """A library of our own stands in for the window system, in front of Mesa."""
    quirks = compile_c(f"cc -shared -fPIC -D{driver}", tmp_path / "q.so", HERE / "quirks.c", "-lGL")
    header = Path(accumgl.get_include(), "accumgl.h").read_text()
    framework = '"/System/Library/Frameworks/OpenGL.framework/OpenGL"'
    old = framework if driver == "MACOS" else 'NULL, "libGLX.so.0"'
    assert old in header
    (tmp_path / "accumgl.h").write_text(header.replace(old, f'"{quirks}"'))
    flags = "-iquote", tmp_path, "-rdynamic", f'-DQUIRKS="{quirks}"'
    program = compile_c("cc", tmp_path / "a", *flags, HERE / "shrinking.c", "-lglfw", "-lGL")
    assert subprocess.check_output([program], text=True) == "102 0\n102 0\n"
