"""The exceptions that accumgl raises, and its other messages."""

from functools import cache

_ERROR_NAMES = {
    0x0500: "GL_INVALID_ENUM",
    0x0501: "GL_INVALID_VALUE",
    0x0502: "GL_INVALID_OPERATION",
    0x0503: "GL_STACK_OVERFLOW",
    0x0504: "GL_STACK_UNDERFLOW",
    0x0505: "GL_OUT_OF_MEMORY",
    0x0506: "GL_INVALID_FRAMEBUFFER_OPERATION",
}


class Error(RuntimeError):
    """The base of accumgl's own exceptions."""


class ContextError(Error):
    """There is no usable OpenGL context, or the wrong one is current."""


class UnsupportedError(Error, NotImplementedError):
    """The call belongs to a part of old OpenGL that the facade does not implement."""


class GLError(Error):
    """An OpenGL error. `err` is the code that glGetError would return."""

    def __init__(self, err: int, reason: str) -> None:
        super().__init__(err, reason)
        self.err = int(err)
        self._reason = reason

    def __str__(self) -> str:
        return f"{_ERROR_NAMES.get(self.err, hex(self.err))}: {self._reason}"


@cache
def print_once(message: str) -> None:
    """Tell the user something, in one line and once."""
    from accumgl._log import log  # here, because `logging` is slow to import

    log.warning("%s", " ".join(message.split()))
