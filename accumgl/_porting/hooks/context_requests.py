"""What the hooks know about the contexts that toolkits make.

A request for accumulation bits goes to the driver, because compiled code and contexts older than
3.3 may need them. If it fails, the toolkit's hook makes it again without them.
"""

from accumgl._errors import ContextError, print_once
from accumgl._host.context import current

asks_for_core = False
"""`install(core=True)` is in effect."""
core_window_made = False
"""A toolkit has made a core context on our behalf."""


def say_core_does_not_apply() -> None:
    print_once(
        "--core does not apply: this toolkit keeps its own context, and the driver draws in it"
    )


def has_our_buffer() -> bool:
    """Whether the current context has our accumulation buffer."""
    try:
        return bool(current())
    except ContextError:
        return False


def always() -> bool:
    """For `Toolkit.drop_accum_bits`: a core profile has no use for the driver's bits."""
    return True
