#version 330 core
// A floor that reaches the horizon.

uniform mat4 camera, lamp_matrix, sky_matrix;
uniform vec3 eye;

out vec2 tile;
out vec3 to_eye, in_lamp_map, in_sky_map;

void main() {
    vec4 position = vec4((gl_VertexID & 1) * 600 - 300, 0.0, (gl_VertexID & 2) * 300 - 300, 1.0);
    tile = position.xz / TILE_SIZE;
    to_eye = eye - position.xyz;
    in_lamp_map = (lamp_matrix * position).xyz * 0.5 + 0.5;
    in_sky_map = (sky_matrix * position).xyz * 0.5 + 0.5;
    gl_Position = camera * position;
}
