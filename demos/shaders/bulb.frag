#version 330 core
// A bulb dims towards its rim, which blends its copies into one even disc.

in vec2 corner;
flat in vec3 color;
out vec4 result;

void main() {
    float facing = 1.0 - dot(corner, corner);
    if (facing < 0.0) discard;
    result = vec4(color * facing * facing, 1.0);
}
