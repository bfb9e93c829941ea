#version 330 core
// Tiles, blended over the mirrored models beneath them.

uniform sampler2DShadow lamp_shadow, sky_shadow;

in vec2 tile;
in vec3 to_eye, in_lamp_map, in_sky_map;

out vec4 result;

void main() {
    float range = length(to_eye), grazing = 1.0 - to_eye.y / range;
    vec3 albedo = fract(0.5 * (floor(tile.x) + floor(tile.y))) < 0.25 ? DARK_TILE : LIGHT_TILE;
    vec3 light = LAMP * (TO_LAMP.y * texture(lamp_shadow, in_lamp_map)) + SKY * texture(sky_shadow, in_sky_map);
    vec3 color = mix(BACKDROP, albedo * light, exp(-HAZE * HAZE * dot(to_eye, to_eye)));
    result = vec4(color, 1.0) * (1.0 - GLOSS * mix(0.2, 1.0, grazing * grazing * grazing));
}
