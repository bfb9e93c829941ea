import sys

import bars
import pyglet

pyglet.options["headless"] = "headless" in sys.argv

from pyglet.gl import *

gl = pyglet.gl
assert glAccum and GL_ACCUM_BUFFER_BIT
request = {f"accum_{part}_size": 16 for part in ("red", "green", "blue", "alpha") if bars.ASKS}
if bars.MULTISAMPLES:
    request |= {"sample_buffers": 1, "samples": bars.MULTISAMPLES}
window = pyglet.window.Window(
    *bars.SIZE, config=gl.Config(double_buffer=True, red_size=8, **request)
)
assert window.config.accum_red_size == gl.current_context.config.accum_red_size > 0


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
