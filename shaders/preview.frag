#version 330 core
// The picture so far. With an ENCODING it is linear light, which is tone-mapped here.

noperspective in vec2 coordinate;
flat in vec4 bias;  // xy: the size of the picture on screen

uniform sampler2D image;
layout(location = 0) out vec4 result;

vec3 tone_map(vec3 light, vec2 pixel);  // in tone_map.frag

void main() {
    vec3 color = texture(image, coordinate).rgb;
#if ENCODING
    color = tone_map(color, vec2(coordinate.x, 1.0 - coordinate.y) * bias.xy);
#endif
    result = vec4(color, 1.0);
}
