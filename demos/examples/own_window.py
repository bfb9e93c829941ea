"""A picture that refines in your own window. Drag to orbit, and right-click to focus."""

import math

import glfw
import moderngl

import accumgl

SAMPLES = 256

VERTEX = """#version 330
uniform mat4 camera;
out vec3 position;
void main() {
    int bit = 1 << gl_VertexID;  // a cube, as a strip of 14 vertices
    vec3 corner = vec3((0x287a & bit) != 0, (0x02af & bit) != 0, (0x31e3 & bit) != 0);
    vec2 block = vec2(gl_InstanceID % 25, gl_InstanceID / 25) - 12.0;
    float chance = fract(437.585 * sin(dot(block, vec2(12.99, 78.23))));
    float height = block == vec2(0) ? 4.0 : 0.25 * floor(3.0 + 10.0 * chance * chance);
    position = vec3(1, height, 1) * corner + vec3(2.0 * block - 0.5, 0).xzy;
    gl_Position = camera * vec4(position, 1.0);
}"""
FRAGMENT = """#version 330
in vec3 position;
out vec4 light;  // linear, so a lamp may be far brighter than white
void main() {
    vec3 normal = normalize(cross(dFdx(position), dFdy(position)));
    vec3 room = floor(4.0 * position - 0.5 * normal), within = abs(fract(4.0 * position) - 0.5);
    float chance = fract(437.585 * sin(dot(room, vec3(12.99, 78.23, 37.71))));
    vec3 color = vec3(0.02, 0.035, 0.08) * (1.1 + dot(normal, vec3(-0.4, 0.9, 0.3)));
    color += vec3(0.3, 0.07, 0.03) * exp(-2.0 * position.y);  // the glow of the streets
    if (abs(normal.y) < 0.5 && all(lessThan(within * (1.0 - abs(normal)), vec3(0.22)))) {
        vec3 lamp = chance > 0.985 ? vec3(1, 5, 8) : vec3(7, 3, 0.7) * pow(chance, 16.0);
        color = 0.5 * color + lamp;
    }
    light = vec4(color, 1.0);
}"""

glfw.init()
glfw.window_hint(glfw.CONTEXT_VERSION_MAJOR, 3)
glfw.window_hint(glfw.CONTEXT_VERSION_MINOR, 3)
glfw.window_hint(glfw.OPENGL_PROFILE, glfw.OPENGL_CORE_PROFILE)
glfw.window_hint(glfw.OPENGL_FORWARD_COMPAT, True)
window = glfw.create_window(960, 540, "your own window", None, None)
glfw.make_context_current(window)
glfw.set_input_mode(window, glfw.STICKY_KEYS, True)  # a short press of Escape counts too
ctx = moderngl.create_context()
ctx.enable(moderngl.DEPTH_TEST)
program = ctx.program(VERTEX, FRAGMENT)
towers = ctx.vertex_array(program, [])


def draw(shot):
    ctx.clear(0.03, 0.015, 0.03)
    program["camera"].write((shot.projection @ shot.view).T.tobytes())
    towers.render(moderngl.TRIANGLE_STRIP, 14, instances=25 * 25)


renderer = accumgl.ProgressiveRenderer(ctx, draw, samples=SAMPLES, filmic=True)
angle, height, focus = 0.6, 5.2, 6.7
pointer = glfw.get_cursor_pos(window)

while not (glfw.window_should_close(window) or glfw.get_key(window, glfw.KEY_ESCAPE)):
    size = glfw.get_framebuffer_size(window)
    eye = 7 * math.sin(angle), height, 7 * math.cos(angle)
    camera = accumgl.Camera(eye, (0, 3, 0), fov=30, focus=focus, aperture=0.2, blades=6)
    renderer.step(camera, size)  # starts anew if the camera has changed, and else adds samples
    glfw.swap_buffers(window)

    glfw.wait_events_timeout(0.1 if renderer.done else 0)
    (last_x, last_y), pointer = pointer, glfw.get_cursor_pos(window)
    x, y = pointer
    if glfw.get_mouse_button(window, glfw.MOUSE_BUTTON_LEFT):
        angle -= (x - last_x) / 200
        height = min(max(height + (y - last_y) / 50, 3.5), 12)
    if glfw.get_mouse_button(window, glfw.MOUSE_BUTTON_RIGHT):
        scale = size[0] / glfw.get_window_size(window)[0]
        focus = renderer.distance_at(scale * x, scale * y) or focus
