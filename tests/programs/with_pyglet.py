import sys

import bars
import pyglet

pyglet.options["headless"] = "headless" in sys.argv

from pyglet import gl  # noqa: E402
from pyglet.gl import *  # noqa: E402

assert glAccum and GL_ACCUM_BUFFER_BIT
request = {f"accum_{part}_size": 16 for part in ("red", "green", "blue", "alpha") if bars.ASKS}
if bars.MULTISAMPLES:
    request |= {"sample_buffers": 1, "samples": bars.MULTISAMPLES}
window = pyglet.window.Window(*bars.SIZE, config=gl.Config(double_buffer=True, **request))


@window.event
def on_draw():
    if pyglet.version < "2":
        gl.glMatrixMode(gl.GL_PROJECTION)
        gl.glLoadIdentity()
        bars.step(gl)
    else:
        bars.step(gl, bars.draw_by_clearing)


pyglet.clock.schedule(lambda elapsed: None)
pyglet.app.run()
