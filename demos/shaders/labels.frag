#version 330 core
// White text on a dark plate. The texture's first row is the top one.

uniform sampler2D labels;
in vec2 uv;
out vec4 result;

void main() {
    result = texture(labels, vec2(uv.x, 1.0 - uv.y));
    result.rgb *= result.a;
}
