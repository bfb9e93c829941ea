"""A simulation that advances inside `draw`: sparks that bounce, with true motion blur."""

import math

import glfw
import moderngl
import numpy as np

import accumgl

SPARKS = 2500
SHUTTER = 0.08  # seconds

VERTEX = """#version 330
uniform mat4 camera;
uniform float size;
in vec4 spark;  // its position and its age
out vec3 color;
void main() {
    float heat = exp(-1.1 * spark.w);
    color = vec3(9.0 * heat, 5.0 * pow(heat, 2.0), 3.0 * pow(heat, 5.0));
    gl_Position = camera * vec4(spark.xyz, 1.0);
    gl_PointSize = size / gl_Position.w;
}"""
FRAGMENT = """#version 330
in vec3 color;
out vec4 light;
void main() {
    light = vec4(color * smoothstep(0.5, 0.1, distance(gl_PointCoord, vec2(0.5))), 1.0);
}"""

glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "sparks", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too
ctx = moderngl.create_context()
ctx.enable(moderngl.BLEND | moderngl.PROGRAM_POINT_SIZE)
ctx.blend_func = moderngl.ONE, moderngl.ONE
program = ctx.program(VERTEX, FRAGMENT)
buffer = ctx.buffer(reserve=16 * SPARKS, dynamic=True)
points = ctx.vertex_array(program, buffer, "spark")

random = np.random.default_rng(1)
position, velocity = np.zeros((2, SPARKS, 3))
age = random.uniform(0, 3, SPARKS)
simulated = -3.0  # so that the fountain is running when the window opens


def advance(seconds):
    age[:] += seconds
    new = age > 3
    age[new], position[new] = 0, 0
    velocity[new] = random.normal((0, 7.5, 0), (1.5, 1, 1.5), (new.sum(), 3))
    velocity[:, 1] -= 9.8 * seconds
    position[:] += velocity * seconds
    velocity[(position[:, 1] < 0) & (velocity[:, 1] < 0)] *= 0.7, -0.45, 0.7


def draw(shot):
    global simulated
    while simulated < shot.time:  # which does not run back while the renderer's time advances
        seconds = min(shot.time - simulated, 1 / 120)
        advance(seconds)
        simulated += seconds
    buffer.write(np.column_stack([position, age]).astype("f4"))
    program["camera"].write((shot.projection @ shot.view).T.tobytes())
    program["size"] = 60 * shot.scale  # in pixels, so it follows the resolution
    ctx.clear(0.004, 0.004, 0.012)
    points.render(moderngl.POINTS)


renderer = accumgl.ProgressiveRenderer(ctx, draw, filmic=True, moving_samples=24)

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    now = glfw.get_time()
    eye = 10 * math.sin(now / 5), 2.5, 10 * math.cos(now / 5)
    camera = accumgl.Camera(eye, (0, 1.6, 0), shutter=SHUTTER)
    renderer.step(camera, glfw.get_framebuffer_size(window), time=now)
    glfw.swap_buffers(window)
    glfw.poll_events()
