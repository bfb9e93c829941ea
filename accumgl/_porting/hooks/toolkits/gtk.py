"""GTK, whose frames and timers only the preloaded libraries see."""

from accumgl._porting.hooks.toolkit import Toolkit

TOOLKIT = Toolkit(
    packages=("gi",),
    own_context_in=("gi",),
    headless={"GDK_BACKEND": "x11", "GDK_SCALE": None, "GDK_DPI_SCALE": None},
)
