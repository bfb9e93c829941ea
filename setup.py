"""What pyproject.toml cannot say: C libraries that are built only where they can be."""

import sys
import sysconfig
from glob import glob

from setuptools import Extension, setup

# The libraries are preloaded, not imported, so they suit any Python. But setuptools refuses to
# say so for a free-threaded one.
suits_any_python = not sysconfig.get_config_var("Py_GIL_DISABLED")


def library(name: str, sources: str) -> Extension:
    return Extension(
        f"accumgl._preload.{name}",
        sources=sorted(glob(f"accumgl/_preload/{sources}")),
        depends=["accumgl/_preload/shim.h"],
        libraries=["dl", "pthread"],
        extra_compile_args=["-O2", "-fvisibility=hidden", "-fexceptions"],
        extra_link_args=["-Wl,-Bsymbolic-functions"],
        optional=True,
        py_limited_api=suits_any_python,
    )


libraries = [library("shim", "*.c"), library("clock", "clock/*.c")]
setup(
    ext_modules=libraries if sys.platform == "linux" else [],
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if suits_any_python else {},
)
