"""Which driver is loaded, and why Mesa's cannot be: its loader only finds no device."""

import ctypes
import glob
import os
import sys
from contextlib import suppress

_DRIVERS = "libgallium*.so", "dri/swrast_dri.so"
_FOLDERS = "/usr/lib/*-linux-gnu", "/usr/lib64", "/usr/lib"
_CHOOSING_VARIABLES = (
    *("__EGL_VENDOR_LIBRARY_FILENAMES", "__EGL_VENDOR_LIBRARY_DIRS", "__GLX_VENDOR_LIBRARY_NAME"),
    *("LIBGL_DRIVERS_PATH", "MESA_LOADER_DRIVER_OVERRIDE", "GALLIUM_DRIVER"),
)


def chosen_windows_library() -> str:
    """The file that moderngl loads in place of the system's opengl32, or "" if there is none."""
    name = os.environ.get("GLCONTEXT_WIN_LIBGL", "") if sys.platform == "win32" else ""
    return os.path.abspath(name) if os.path.dirname(name) else name


def load_chosen_library() -> None:
    """Whoever asks Windows for opengl32 by name gets the first library of that name to be loaded.

    PyOpenGL 3 searches the PATH instead. A failure is reported when a context is made.
    """
    library = chosen_windows_library()
    with suppress(OSError):
        ctypes.CDLL(library)
    folder = os.path.dirname(library)
    path = os.environ.get("PATH", "")
    if folder and not path.startswith(folder + os.pathsep):  # a parent process may have done it
        os.environ["PATH"] = folder + os.pathsep + path


def driver_failure() -> str:
    """The cause and the fix, or "" if the driver loads or is not there."""
    if sys.platform != "linux":
        return ""
    files = (
        file for folder in _FOLDERS for name in _DRIVERS for file in glob.glob(f"{folder}/{name}")
    )
    file = next(files, None)
    try:
        if file:
            ctypes.CDLL(file)
    except OSError as error:
        return f"Mesa's driver cannot be loaded ({error}): {_fix(str(error), file or '')}"
    return ""


def _fix(reason: str, driver: str) -> str:
    if "libstdc++" not in reason:
        return "install the library that it names, or take an older copy off LD_LIBRARY_PATH"
    folder = os.path.dirname(driver).removesuffix("/dri")
    return (
        "this Python's libstdc++ is too old for it. With conda, run `conda install -c conda-forge "
        f"libstdcxx-ng`; or set LD_PRELOAD={folder}/libstdc++.so.6"
    )


def choice_of_driver() -> str:
    """What to do about the variables that choose a driver, or "" if none is set."""
    if library := chosen_windows_library():
        return (
            f"GLCONTEXT_WIN_LIBGL chooses {library}. That file must exist and be named "
            "opengl32.dll, and accumgl must be imported before anything else loads OpenGL"
        )
    given = [f"{name}={os.environ[name]}" for name in _CHOOSING_VARIABLES if name in os.environ]
    if not given:
        return ""
    return (
        f"the environment chooses the driver with {' and '.join(given)}. If that driver or its GPU "
        "is not on this machine, unset it to get Mesa's software renderer"
    )
