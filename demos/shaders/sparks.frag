#version 330 core
// A hot core in a faint glow.

in float across;
flat in vec3 color;
out vec4 result;

void main() {
    float away = across * across;
    result = vec4(color * (exp(-22.0 * away) + 0.05 * (1.0 - away) * (1.0 - away)), 0.0);
}
