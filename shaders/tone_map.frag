#version 330 core
// From linear light to display colours, as picture.py does on the CPU. Other shaders link to this.

#define FILMIC 2

// `pixel` counts from the top left corner.
vec3 tone_map(vec3 light, vec2 pixel) {
    light = clamp(light, 0.0, 1e9);
#if ENCODING == FILMIC
    light += 0.04 * max(dot(light, vec3(1.0 / 3.0)) - 0.8, 0.0);  // very bright colours turn white
    light = 1.0 - exp(-1.15 * light - 0.55 * light * light);
#endif
    vec3 curve = 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055;
    vec3 shown = mix(12.92 * light, curve, greaterThan(light, vec3(0.0031308)));
#if ENCODING == FILMIC
    // Dither by the R2 sequence, or dark gradients would show bands.
    shown += (fract(dot(floor(pixel), vec2(0.7548777, 0.5698403))) - 0.5) / 256.0;
#endif
    return shown;
}
