#version 330 core
// Models. What is the same for a whole face is worked out here, where it costs less.

uniform mat4 camera, lamp_matrix, sky_matrix;
uniform vec3 eye;

in vec3 position, normal, color;
in vec2 finish;

out vec3 facing, to_eye, in_lamp_map, in_sky_map;
flat out vec3 albedo;
flat out vec2 surface;

void main() {
    vec4 lifted = vec4(position + 0.025 * normal, 1.0);  // so that nothing shadows itself
    in_lamp_map = (lamp_matrix * lifted).xyz * 0.5 + 0.5;
    in_sky_map = (sky_matrix * lifted).xyz * 0.5 + 0.5;
    facing = normal;
    to_eye = eye - position;
    albedo = color;
    surface = finish;
    gl_Position = camera * vec4(position, 1.0);
}
