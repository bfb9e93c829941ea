#version 330 core
// The mean of the samples so far, tone-mapped for the window.

noperspective in vec2 coordinate;
flat in vec4 bias;  // x: the window's height

uniform sampler2D mean;
layout(location = 0) out vec4 result;

vec3 tone_map(vec3 light, vec2 pixel);  // in tone_map.frag

void main() {
    vec2 pixel = vec2(gl_FragCoord.x, bias.x - gl_FragCoord.y);
    result = vec4(tone_map(texture(mean, coordinate).rgb, pixel), 1.0);
}
