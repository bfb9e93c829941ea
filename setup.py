"""What pyproject.toml cannot say: where the packages are, and the optional C libraries."""

import sys
import sysconfig
from glob import glob

from setuptools import Extension, find_namespace_packages, setup
from setuptools.command.build_ext import build_ext

SHIM = "accumgl/_runner/preload"
CLOCK = "accumgl/_runner/inside/clock/native"

# The libraries are preloaded, not imported, so they suit any Python. But setuptools refuses to
# say so for a free-threaded one.
suits_any_python = not sysconfig.get_config_var("Py_GIL_DISABLED")


class BuildWithoutRunPath(build_ext):
    """Python's own linker flags name its folder on the machine that builds."""

    def build_extensions(self) -> None:
        flags = self.compiler.linker_so
        self.compiler.linker_so = [
            flag for flag in flags if not flag.startswith(("-Wl,-rpath", "-Wl,-R"))
        ]
        super().build_extensions()


def library(name: str, folder: str) -> Extension:
    return Extension(
        f"accumgl._runner.preload.{name}",
        sources=sorted(glob(f"{folder}/*.c")),
        depends=glob(f"{folder}/*.h") + glob(f"{folder}/*.map"),
        libraries=["dl", "pthread"],
        extra_compile_args=["-O2", "-fvisibility=hidden", "-fexceptions"],
        extra_link_args=["-Wl,-Bsymbolic-functions", f"-Wl,--version-script={folder}/versions.map"],
        optional=True,
        py_limited_api=suits_any_python,
    )


libraries = [library("shim", SHIM), library("clock", CLOCK)]
# These two lie beside the package in the checkout, and inside it once it is installed.
folders = {"accumgl": "accumgl", "accumgl.demos": "demos", "accumgl.shaders": "shaders"}
found = find_namespace_packages(include=["accumgl.*"], exclude=["*.include", "*.native", "*.__*"])
setup(
    packages=[*folders, *found],
    package_dir=folders,
    ext_modules=libraries if sys.platform == "linux" else [],
    cmdclass={"build_ext": BuildWithoutRunPath},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if suits_any_python else {},
)
