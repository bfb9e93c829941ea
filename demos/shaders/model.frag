#version 330 core
// Paint and metal, lit by one direction of the lamp and one of the sky.

uniform sampler2DShadow lamp_shadow, sky_shadow;

in vec3 ray, in_lamp_map, in_sky_map, sheen, shares;
flat in vec3 paint;
flat in float roughness;

out vec4 result;

// What a polished surface mirrors: the floor, the sky, and three soft boxes.
vec3 surroundings(vec3 way, float to_lamp, float blur) {
    vec3 light = mix(GROUND, SKY * (1.3 - 0.6 * way.y), smoothstep(-blur, blur, way.y));
    light += LAMP * (1.6 * smoothstep(0.82 - blur, 0.86 + 0.3 * blur, to_lamp)
        + 0.7 * smoothstep(0.9 - blur, 0.95, dot(way, vec3(0.85, 0.2, 0.48))));
    return light + vec3(1.0, 1.9, 3.0) * smoothstep(0.85 - blur, 0.95, dot(way, vec3(0.55, 0.35, -0.76)));
}

void main() {
    float lit = texture(lamp_shadow, in_lamp_map) * max(shares.x, 0.0);
    float open = texture(sky_shadow, in_sky_map);
    vec3 matt = LAMP * lit + SKY * (open * max(shares.y, 0.0)) + GROUND * shares.z;

    vec3 way = normalize(ray);
    float to_lamp = dot(way, TO_LAMP), width = roughness * roughness * roughness;
    float spread = (0.5 + 0.5 * to_lamp) * (width - 1.0) + 1.0;
    vec3 mirrored = surroundings(way, to_lamp, 0.6 * roughness) * (0.55 + 0.45 * open)
        + LAMP * (lit * 0.15 * width / (spread * spread));

    result = vec4(paint * matt + sheen * mirrored, 1.0);
}
