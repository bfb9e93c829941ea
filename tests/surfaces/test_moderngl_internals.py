"""If a new moderngl moves one of the private parts that accumgl uses, this names it."""

import gc
import re
import weakref

import moderngl
from helpers import ROOT

from accumgl._host import native, switching
from accumgl._surfaces import headless
from accumgl._surfaces import moderngl_internals as internals


def test_a_released_object_is_told_from_a_living_one(surface):
    texture = surface.ctx.texture((1, 1), 4)
    for resource in surface.ctx.framebuffer(texture), texture:
        assert not internals.is_released(resource)
        resource.release()
        assert internals.is_released(resource)


def test_only_moderngls_own_context_is_standalone(surface, host):
    assert internals.is_standalone(surface.ctx)
    surface.detach()
    host()
    internals.set_default_context(None)  # or moderngl looks for a context of GLX alone
    assert not internals.is_standalone(moderngl.create_context())


def test_a_standalone_context_is_made_current_and_destroyed():
    switching.release()
    ctx = headless._create_any(prefers_software=True)
    handle = native.active().current()
    switching.release()
    internals.set_default_context(None)
    internals.make_current(ctx)
    assert (native.active().current(), internals.default_context()) == (handle, None)
    destroy, dropped = internals.destructor(ctx), weakref.ref(ctx)
    del ctx
    gc.collect()
    assert dropped() is None
    switching.release()
    destroy()


def test_the_screen_and_the_default_context_are_set(surface):
    target = surface.ctx.simple_framebuffer((1, 1))
    internals.set_screen(surface.ctx, target)
    assert surface.ctx.screen is target
    internals.set_default_context(None)
    internals.set_default_context(surface.ctx)
    assert moderngl.get_context() is internals.default_context() is surface.ctx


def test_no_other_module_uses_them():
    private = re.compile(r'\.mglo\b|"_screen"|"_store"|ctx\._|moderngl\._')
    users = [path.name for path in ROOT.glob("accumgl/**/*.py") if private.search(path.read_text())]
    assert users == ["moderngl_internals.py"]
