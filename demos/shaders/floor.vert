#version 330 core
// A floor that reaches the horizon.

uniform mat4 camera, lamp_matrix, sky_matrix;
uniform vec3 eye, to_lamp, to_sky, lamp, sky, backdrop, dark_tile, light_tile;
uniform float tile_size, gloss, haze;

out vec2 tile;
out vec3 to_eye, in_lamp_map, in_sky_map;
flat out vec3 direct, ambient, distant, dark, light;  // llvmpipe reads these faster than uniforms
flat out vec2 finish;

void main() {
    vec4 position = vec4((gl_VertexID & 1) * 600 - 300, 0.0, (gl_VertexID & 2) * 300 - 300, 1.0);
    tile = position.xz / tile_size;
    to_eye = eye - position.xyz;
    in_lamp_map = (lamp_matrix * position).xyz * 0.5 + 0.5;
    in_sky_map = (sky_matrix * position).xyz * 0.5 + 0.5;
    direct = lamp * to_lamp.y;
    ambient = sky;
    distant = backdrop;
    dark = dark_tile;
    light = light_tile;
    finish = vec2(gloss, haze);
    gl_Position = camera * position;
}
