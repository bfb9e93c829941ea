#version 330 core
// The picture so far. With an ENCODING it is linear light, which is tone-mapped here.

noperspective in vec2 coordinate;

uniform vec2 size_on_screen;
uniform sampler2D image;
layout(location = 0) out vec4 result;

vec3 tone_map(vec3 light, vec2 pixel);  // in tone_map.frag

void main() {
    vec2 from_top = vec2(coordinate.x, 1.0 - coordinate.y);
#if TOP_ROW_FIRST
    vec3 color = texture(image, from_top).rgb;
#else
    vec3 color = texture(image, coordinate).rgb;
#endif
#if ENCODING
    color = tone_map(color, from_top * size_on_screen);
#endif
    result = vec4(color, 1.0);
}
