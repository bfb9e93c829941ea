#version 330 core
// Tiles, blended over the mirrored models beneath them.

uniform sampler2DShadow lamp_shadow, sky_shadow;

in vec2 tile;
in vec3 to_eye, in_lamp_map, in_sky_map;
flat in vec3 direct, ambient, distant, dark, light;
flat in vec2 finish;  // gloss, haze

out vec4 result;

float unshadowed(sampler2DShadow map, vec3 place) {
    vec3 edge = abs(place - 0.5);
    return max(edge.x, max(edge.y, edge.z)) < 0.5 ? texture(map, place) : 1.0;
}

void main() {
    float range = length(to_eye), grazing = 1.0 - to_eye.y / range;
    vec3 albedo = mod(floor(tile.x) + floor(tile.y), 2.0) < 0.5 ? dark : light;
    vec3 color = albedo * (direct * unshadowed(lamp_shadow, in_lamp_map)
        + ambient * unshadowed(sky_shadow, in_sky_map));
    float thickness = range * finish.y;
    color = mix(distant, color, exp(-thickness * thickness));
    result = vec4(color, 1.0) * (1.0 - finish.x * mix(0.2, 1.0, grazing * grazing * grazing));
}
