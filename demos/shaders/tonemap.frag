#version 330 core
// From linear light to the screen: a soft shoulder, a little vignette, sRGB and dither.

uniform sampler2D picture;
in vec2 uv;
out vec4 result;

void main() {
    vec3 light = max(texture(picture, uv).rgb, 0.0) * (1.0 - 0.45 * dot(uv - 0.5, uv - 0.5));
    light += 0.04 * max(dot(light, vec3(0.33)) - 0.8, 0.0);  // what is very bright turns white
    vec3 shown = 1.0 - exp(-1.15 * light - 0.55 * light * light);
    shown = mix(12.92 * shown, 1.055 * pow(shown, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, shown));
    float dither = fract(dot(gl_FragCoord.xy, vec2(0.7548777, 0.5698403))) - 0.5;
    result = vec4(shown + dither / 255.0, 1.0);
}
