"""Depth of field and motion blur on a moderngl scene. It stands alone: `python cubes.py`."""

import moderngl

import accumgl

VERTEX = """#version 330
uniform mat4 camera;
uniform float time;
out vec3 place;
flat out vec3 paint;
void main() {
    int bit = 1 << gl_VertexID, n = gl_InstanceID;  // a cube, as a strip of 14 vertices
    vec3 corner = vec3((0x287a & bit) != 0, (0x02af & bit) != 0, (0x31e3 & bit) != 0) - 0.5;
    float angle = n == 31 ? 9.0 * time : float(n), c = cos(angle), s = sin(angle);
    corner.xz = mat2(c, s, -s, c) * corner.xz;
    place = 0.6 * corner + 1.3 * vec3(n % 9 - 4, 0, 3 - n / 9);
    paint = 0.4 + 0.36 * cos(0.55 * (n % 9 + n / 9) + vec3(2.3, 4.0, 5.0));
    gl_Position = camera * vec4(place, 1.0);
}"""
FRAGMENT = """#version 330
in vec3 place;
flat in vec3 paint;
out vec4 color;
void main() {
    vec3 normal = normalize(cross(dFdx(place), dFdy(place)));
    float sun = max(dot(normal, vec3(-0.5, 0.75, 0.43)), 0.0);
    color = vec4(paint * (0.15 + 1.2 * sun) * (0.65 + 1.1 * place.y), 1.0);
}"""

if __name__ == "__main__":
    with accumgl.window(960, 540, "cubes") as window:
        program = window.ctx.program(VERTEX, FRAGMENT)
        cubes = window.ctx.vertex_array(program, [])

        def draw(shot: accumgl.Shot) -> None:
            program["camera"] = tuple((shot.projection @ shot.view).T.flat)
            program["time"] = shot.time
            window.ctx.clear(0.01, 0.012, 0.02, 1)
            window.ctx.enable(moderngl.DEPTH_TEST)
            cubes.render(moderngl.TRIANGLE_STRIP, 14, instances=99)

        camera = accumgl.Camera((2, 2.6, 5.5), focus=6.3, aperture=0.25, blades=6, shutter=1 / 24)
        accumgl.show(window, draw, camera)
