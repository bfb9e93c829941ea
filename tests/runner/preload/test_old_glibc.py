"""Both C libraries and accumgl.h on glibc 2.31, from Debian 11's packages."""

import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from helpers import ROOT, environment, program_text
from test_clock import SCENARIOS, check_scenario

pytestmark = pytest.mark.platforms

PACKAGES = "libc6", "libc6-dev", "linux-libc-dev", "libgcc-s1"
SOURCES = ROOT / "accumgl/_runner/preload", ROOT / "accumgl/_runner/inside/clock/native"


def download(folder):
    """From the mirror that this machine uses, with lists of our own."""
    query = "apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"
    mirror = subprocess.check_output(query, text=True).split()[0]
    (folder / "lists/partial").mkdir(parents=True, exist_ok=True)
    (folder / "sources.list").write_text(f"deb {mirror} bullseye main\n")
    settings = {
        "Dir::Etc::SourceList": folder / "sources.list",
        "Dir::Etc::SourceParts": "-",
        "Dir::State::Lists": folder / "lists",
        "Dir::State::Status": "/dev/null",
        "Dir::Cache": folder,
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    subprocess.run([*apt, "update"], check=True)
    subprocess.run([*apt, "download", *PACKAGES], cwd=folder, check=True)


@pytest.fixture(scope="module")
def root():
    folder = Path(sys.prefix, "debian-11")
    root = folder / "root"
    if not root.exists():
        download(folder)
        for package in folder.glob("*.deb"):
            subprocess.run(["dpkg", "--extract", package, root], check=True)
        for link in [path for path in root.rglob("*") if path.is_symlink()]:
            if (target := link.readlink()).is_absolute():
                link.unlink()
                link.symlink_to(root / target.relative_to("/"))
    return root


@pytest.fixture(scope="module")
def compile_there(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("glibc")
    system = sysconfig.get_config_var("MULTIARCH")
    libraries = root / "lib" / system
    (loader,) = libraries.glob("ld-2.31.so")
    place = f"--sysroot={root}", f"-B{root}/usr/lib/{system}", f"-L{root}/usr/lib/{system}"

    def compile_there(name, *arguments, system_libraries=("-pthread", "-ldl", "-lrt")):
        start = [] if "-shared" in arguments else [f"-Wl,--dynamic-linker={loader}"]
        search = f"-Wl,--disable-new-dtags,-rpath,{libraries}"
        command = "cc", "-O2", "-Wall", "-Werror", *place, *start, search, *arguments
        subprocess.run([*command, *system_libraries, "-o", folder / name], check=True)
        return folder / name

    return compile_there


@pytest.fixture(scope="module")
def libraries(compile_there):
    flags = "-shared", "-fPIC", "-fvisibility=hidden", "-fexceptions", "-Wl,-Bsymbolic-functions"
    built = []
    for folder in SOURCES:
        versions = f"-Wl,--version-script={folder}/versions.map"
        built.append(compile_there(f"{folder.name}.so", *flags, versions, *folder.glob("*.c")))
    return ":".join(map(str, built))


@pytest.mark.parametrize("scenario", SCENARIOS)
def test_every_timed_call(compile_there, libraries, scenario):
    check_scenario([compile_there("waits", ROOT / "tests/programs/c/waits.c")], libraries, scenario)


def test_a_drivers_signalled_wait_ends(compile_there, libraries, tmp_path):
    """There, dlsym finds the obsolete pthread_cond_timedwait, which misses the signal."""
    (source := tmp_path / "driver.c").write_text(program_text("c/signalled_wait.c"))
    program = compile_there("fake_dri.so", source)  # with this name it counts as a driver
    env = environment({"LD_PRELOAD": libraries})
    assert subprocess.check_output([program], env=env, text=True) == "2.31 0"


@pytest.mark.parametrize("kind", ["-pie -fPIE", "-no-pie -fno-PIE"])
def test_the_header_finds_opengl_with_no_linker_flag(compile_there, tmp_path, kind):
    """Today's Mesa cannot load there. So this shows only that its library is found and asked."""
    (library := tmp_path / "library.c").write_text(
        """#include <dlfcn.h>
        #include <stdio.h>
        void *glXGetCurrentContext(void) { puts("asked"); return dlerror(); }"""
    )
    (program := tmp_path / "program.c").write_text(
        """#define ACCUMGL_IMPLEMENTATION
        #include "accumgl.h"
        int main(void) { accumgl_clear(0); }"""
    )
    found = compile_there("libGL.so.1", "-shared", "-fPIC", "-Wl,--no-as-needed", library)
    arguments = *kind.split(), f"-I{ROOT}/accumgl/include", program, "-Wl,--no-as-needed", found
    built = compile_there("program", *arguments, system_libraries=())
    assert "asked" in subprocess.check_output([built], text=True)
