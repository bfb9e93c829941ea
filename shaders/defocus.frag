#version 330 core
// The radius in pixels over which gaps are filled, from the depth. It goes into the mean's alpha.

noperspective in vec2 coordinate;

uniform vec2 pixel_size;
uniform float near_radius, radius_per_depth;  // signed, so that it is linear in the depth
uniform sampler2D depth;
layout(location = 0) out vec4 result;

float radius(vec2 offset) {
    return abs(near_radius + radius_per_depth * texture(depth, coordinate + offset * pixel_size).r);
}

void main() {
    // The depth is one sample's, so a sharp edge may also cover a part of the pixel beside it.
    float across = min(radius(vec2(-1, 0)), radius(vec2(1, 0)));
    float along = min(radius(vec2(0, -1)), radius(vec2(0, 1)));
    result = vec4(min(radius(vec2(0)), min(across, along)));
}
