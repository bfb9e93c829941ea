#version 330 core
// The radius in pixels over which gaps are filled, from the depth. It goes into the mean's alpha.

noperspective in vec2 coordinate;
flat in vec4 bias;  // the signed radius is x + y * depth; zw: one pixel

uniform sampler2D depth;
layout(location = 0) out vec4 result;

float radius(vec2 offset) {
    return abs(bias.x + bias.y * texture(depth, coordinate + offset * bias.zw).r);
}

void main() {
    // The depth is one sample's, so a sharp edge may also cover a part of the pixel beside it.
    float across = min(radius(vec2(-1, 0)), radius(vec2(1, 0)));
    float along = min(radius(vec2(0, -1)), radius(vec2(0, 1)));
    result = vec4(min(radius(vec2(0)), min(across, along)));
}
