#version 330 core
// bias + the weighted sum of INPUTS images, written to OUTPUTS draw buffers.

#if ALSO_RETURN
#extension GL_EXT_shader_framebuffer_fetch : require
#endif

#define IMAGE 0
#define ARRAY 1
#define BUFFER_RGBA 2
#define BUFFER_BGRA 3

flat in vec4 placement;  // xy: where the inputs start; zw: 1 / their size, or a buffer's size
flat in vec4 bias;
flat in vec4 weights[4];
flat in vec2 factors;  // for what A held, and for the target
noperspective in vec2 spot;  // in a buffer's pixels

#if ALSO_RETURN
layout(location = 0) inout vec4 accumulated;
layout(location = 1) out vec4 returned;
#elif FADE
layout(location = 0, index = 0) out vec4 added;
layout(location = 0, index = 1) out vec4 kept;
#else
layout(location = 0) out vec4 result[OUTPUTS];
#endif

// Unfiltered texture() at pixel centres is as exact as texelFetch, and faster on llvmpipe.
#if LAYOUT == IMAGE
uniform sampler2D inputs;

vec4 fetch(vec2 pixel, int layer) {
    return texture(inputs, pixel * placement.zw);
}
#elif LAYOUT == ARRAY
uniform sampler2DArray inputs;

vec4 fetch(vec2 pixel, int layer) {
    return texture(inputs, vec3(pixel * placement.zw, layer));
}
#else
uniform samplerBuffer inputs;

vec4 fetch(vec2 pixel, int layer) {
    ivec2 at = ivec2(pixel), size = ivec2(placement.zw);
    vec4 texel = texelFetch(inputs, at.x + at.y * size.x + layer * (size.x * size.y));
    return LAYOUT == BUFFER_BGRA ? texel.bgra : texel;
}
#endif

// Texture units may approximate this curve.
vec4 decode_srgb(vec4 color) {
    vec3 low = color.rgb / 12.92, high = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
    return vec4(mix(low, high, greaterThan(color.rgb, vec3(0.04045))), color.a);
}

void main() {
#if LAYOUT < BUFFER_RGBA
    vec2 pixel = gl_FragCoord.xy - placement.xy;
    if (FLIP == 1) pixel.y = -pixel.y;
#else  // only on Mesa's software renderer, where gl_FragCoord costs a uniform
    vec2 pixel = FLIP == 1 ? vec2(spot.x, placement.w - spot.y) : spot;
#endif
    vec4 sum = bias;
    for (int i = 0; i < INPUTS; i++) {
        vec4 color = fetch(pixel, i);
        sum += weights[i / 4][i % 4] * (DECODE == 1 ? decode_srgb(color) : color);
    }
#if ALSO_RETURN
    accumulated = sum + factors.x * accumulated;
    returned = factors.y * accumulated;
#elif FADE
    added = sum;
    kept = factors.xxxx;
#else
    for (int i = 0; i < OUTPUTS; i++) result[i] = sum;
#endif
}
