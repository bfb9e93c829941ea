"""The one thing that pyproject.toml cannot say: a C library that is built only where it can be."""

import sys
from glob import glob

from setuptools import Extension, setup

shim = Extension(
    "accumgl._preload.shim",
    sources=sorted(glob("accumgl/_preload/*.c")),
    depends=["accumgl/_preload/shim.h"],
    libraries=["dl", "pthread"],
    extra_compile_args=["-O2", "-fvisibility=hidden"],
    extra_link_args=["-Wl,-Bsymbolic-functions"],
    optional=True,
    py_limited_api=True,  # it is preloaded, not imported, and suits any Python
)

setup(
    ext_modules=[shim] if sys.platform == "linux" else [],
    options={"bdist_wheel": {"py_limited_api": "cp310"}},
)
