#version 330 core
// A glowing ball, as two triangles that face the eye.

const vec2 CORNERS[6] = vec2[](vec2(-1, -1), vec2(1, -1), vec2(1, 1), vec2(-1, -1), vec2(1, 1), vec2(-1, 1));

uniform mat4 projection, view;
uniform float swell;
in vec4 sphere;  // centre, radius
in vec3 light;

out vec2 corner;
flat out vec3 color;

void main() {
    corner = CORNERS[gl_VertexID % 6];
    color = light / (swell * swell);
    gl_Position = projection * (view * vec4(sphere.xyz, 1.0) + vec4(swell * sphere.w * corner, 0.0, 0.0));
}
