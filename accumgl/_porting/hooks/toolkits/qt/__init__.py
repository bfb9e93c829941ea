"""Qt 5 and 6, in any of their bindings."""

from accumgl._porting.hooks.toolkit import Toolkit
from accumgl._porting.hooks.toolkits.qt import clock, formats, frames
from accumgl._porting.hooks.toolkits.qt.bindings import PACKAGES

TOOLKIT = Toolkit(
    packages=PACKAGES,
    install=formats.install,
    hook_frames=frames.hook_frames,
    hook_clock=clock.hook_clock,
    own_context_in=PACKAGES,
    has_cpp_loop=True,
    headless={
        "QT_QPA_PLATFORM": "xcb",
        "QT_SCALE_FACTOR": None,
        "QT_SCREEN_SCALE_FACTORS": None,
        "QT_FONT_DPI": None,
    },
    without_gl={"QT_QPA_PLATFORM": ("offscreen", "minimal")},
)
