#version 330 core
// Blurs each pixel over a disc, whose radius defocus.frag has put into its alpha.
// The result is in display colours: enlarged as linear light, every highlight would grow.

#define GOLDEN_ANGLE 2.3999632

noperspective in vec2 coordinate;

uniform vec2 pixel_size;
uniform sampler2D mean;
layout(location = 0) out vec4 result;

vec3 tone_map(vec3 light, vec2 pixel);  // in tone_map.frag

void main() {
    vec4 centre = texture(mean, coordinate), sum = vec4(centre.rgb, 1.0);
    for (int i = 0; i < TAPS; i++) {
        float reach = centre.a * sqrt((i + 0.5) / TAPS), angle = GOLDEN_ANGLE * i;
        vec4 tap = texture(mean, coordinate + reach * vec2(cos(angle), sin(angle)) * pixel_size);
        // A pixel spreads no further than its own radius, so what is sharp does not bleed.
        sum += step(0.7 * reach, tap.a) * vec4(tap.rgb, 1.0);
    }
    result = vec4(tone_map(sum.rgb / sum.a, coordinate / pixel_size), 1.0);
}
