"""Depth of field and motion blur in moderngl, where an AccumBuffer takes the place of glAccum."""

import glfw
import moderngl

import accumgl

SAMPLES = accumgl.samples(32, blades=6)
SHUTTER = 1 / 24  # seconds

VERTEX = """#version 330
uniform mat4 camera;
uniform float time;
out vec3 position;
flat out vec3 paint;
void main() {
    int bit = 1 << gl_VertexID;  // a cube, as a strip of 14 vertices
    vec3 corner = vec3((0x287a & bit) != 0, (0x02af & bit) != 0, (0x31e3 & bit) != 0) - 0.5;
    ivec2 cell = ivec2(gl_InstanceID % 41, gl_InstanceID / 41) - 20;
    float radius = length(vec2(cell));
    float height = 1.5 + 1.1 * cos(0.75 * radius - 3.0 * time) * exp(-0.05 * radius);
    position = vec3(0.86, height, 0.86) * (corner + vec3(0, 0.5, 0)) + vec3(cell.x, 0, cell.y);
    paint = 0.58 + 0.4 * cos(0.2 * radius + vec3(0.0, 1.5, 2.9));
    paint *= 1.0 / height;
    gl_Position = camera * vec4(position, 1.0);
}"""
FRAGMENT = """#version 330
in vec3 position;
flat in vec3 paint;
out vec4 color;
void main() {
    vec3 normal = normalize(cross(dFdx(position), dFdy(position)));
    float sun = max(dot(normal, vec3(-0.2, 0.85, 0.48)), 0.0);
    color = vec4(paint * position.y * (0.3 + 0.8 * sun) * (0.6 + 0.18 * position.y), 1.0);
}"""

glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "moderngl", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too
ctx = moderngl.create_context()
ctx.enable(moderngl.DEPTH_TEST)
program = ctx.program(VERTEX, FRAGMENT)
columns = ctx.vertex_array(program, [])
buffer = accumgl.AccumBuffer(ctx, glfw.get_framebuffer_size(window))

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    now = glfw.get_time()
    size = glfw.get_framebuffer_size(window)
    if size != buffer.size and min(size) > 0:
        buffer.release()
        buffer = accumgl.AccumBuffer(ctx, size)
        ctx.screen.viewport = ctx.screen.scissor = 0, 0, *size
    width, height = buffer.size
    projection = accumgl.perspective(26, width / height, 1, 99)
    view = accumgl.look_at(eye=(11, 13, 17), target=(0, 1.5, 0))

    buffer.clear()
    for sample in SAMPLES:
        shifted, moved = sample.camera(projection, view, buffer.size, focus=22.6, aperture=1)
        program["camera"].write((shifted @ moved).T.tobytes())
        program["time"] = now + SHUTTER * sample.time
        ctx.clear(0.03, 0.03, 0.06)
        columns.render(moderngl.TRIANGLE_STRIP, 14, instances=41 * 41)
        buffer.accum(ctx.screen, sample.weight)  # glAccum(GL_ACCUM, weight)
    buffer.resolve(ctx.screen)  # glAccum(GL_RETURN, 1)

    glfw.swap_buffers(window)
    glfw.poll_events()
