#version 330 core
// From linear light to a window, as picture.py does for a file.

noperspective in vec2 coordinate;
flat in vec4 bias;  // x: the exposure's gain; y: the window's height

uniform sampler2D image;
layout(location = 0) out vec4 result;

void main() {
    vec3 light = clamp(texture(image, coordinate).rgb * bias.x, 0.0, 1e9);
#if FILMIC
    light += 0.04 * max(dot(light, vec3(1.0 / 3.0)) - 0.8, 0.0);
    light = 1.0 - exp(-1.15 * light - 0.55 * light * light);
#endif
    vec3 shown = mix(12.92 * light, 1.055 * pow(light, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, light));
#if FILMIC
    vec2 pixel = floor(vec2(gl_FragCoord.x, bias.y - gl_FragCoord.y));
    shown += (fract(dot(pixel, vec2(0.7548777, 0.5698403))) - 0.5) / 256.0;
#endif
    result = vec4(shown, 1.0);
}
