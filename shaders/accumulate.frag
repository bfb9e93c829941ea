#version 330 core
// bias + the weighted sum of INPUTS images, written to OUTPUTS draw buffers.

#if ALSO_RETURN
#extension GL_EXT_shader_framebuffer_fetch : require
#endif

#define IMAGE 0
#define ARRAY 1
#define BUFFER_RGBA 2
#define BUFFER_BGRA 3

#define SRGB 1
#define NAN_AS_BLACK 2
#define SRGB_BYTES 3

flat in vec4 bias;
flat in vec4 weights[4];
flat in vec2 factors;
flat in vec2 layer_size;  // in a buffer
noperspective in vec2 coordinate;  // from 0 to 1 in a texture, and in pixels in a buffer

#if ALSO_RETURN
layout(location = 0) inout vec4 accumulated;
layout(location = 1) out vec4 returned;
#elif DUAL_SOURCE
layout(location = 0, index = 0) out vec4 added;
layout(location = 0, index = 1) out vec4 kept;
#else
layout(location = 0) out vec4 result[OUTPUTS];
#endif

// Unfiltered texture() at pixel centres is as exact as texelFetch, and faster on llvmpipe.
#if LAYOUT == IMAGE
uniform sampler2D inputs;

vec4 fetch(int layer) {
    return texture(inputs, coordinate);
}
#elif LAYOUT == ARRAY
uniform sampler2DArray inputs;

vec4 fetch(int layer) {
    return texture(inputs, vec3(coordinate, layer));
}
#else
uniform samplerBuffer inputs;

vec4 fetch(int layer) {
    ivec2 at = ivec2(coordinate), size = ivec2(layer_size);
    vec4 texel = texelFetch(inputs, at.x + at.y * size.x + layer * (size.x * size.y));
    return LAYOUT == BUFFER_BGRA ? texel.bgra : vec4(texel.rgb, 1.0);  // RGBA is for no alpha
}
#endif

vec4 decode(vec4 color) {
#if DECODING == SRGB
    // A texture unit could do this, but it may only approximate the curve.
    vec3 low = color.rgb / 12.92, high = pow((color.rgb + 0.055) / 1.055, vec3(2.4));
    return vec4(mix(low, high, greaterThan(color.rgb, vec3(0.04045))), color.a);
#elif DECODING == SRGB_BYTES
    // Within 0.3 of a step for every byte, so each comes back. On a CPU, pow costs thrice as much.
    vec3 c = color.rgb;
    vec3 ratio = ((-0.23431 * c + 0.73992) * c + 0.44172) * c + 0.05017;
    return vec4(c * max(ratio, 0.07936), color.a);
#elif DECODING == NAN_AS_BLACK
    return any(isnan(color)) ? vec4(0.0, 0.0, 0.0, isnan(color.a) ? 1.0 : color.a) : color;
#else
    return color;
#endif
}

vec3 tone_map(vec3 light, vec2 pixel);  // in tone_map.frag

void main() {
    float keep = factors.x, return_value = factors.y;
    vec4 sum = bias;
    for (int i = 0; i < INPUTS; i++) sum += weights[i / 4][i % 4] * decode(fetch(i));
#if ENCODING
    sum.rgb = tone_map(sum.rgb, gl_FragCoord.xy);
#endif
#if ALSO_RETURN
    accumulated = sum + keep * accumulated;
    returned = return_value * accumulated;
#elif DUAL_SOURCE
    added = sum;
    kept = vec4(keep);
#else
    for (int i = 0; i < OUTPUTS; i++) result[i] = sum;
#endif
}
