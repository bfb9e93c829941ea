#version 330 core
// A picture, moved by whole pixels.

uniform sampler2D picture;
uniform vec2 shift;
in vec2 uv;
out vec4 result;

void main() {
    result = texture(picture, uv + shift / vec2(textureSize(picture, 0)));
}
