#version 330 core
// Paint and metal, lit by one direction of the lamp and one of the sky.

uniform sampler2DShadow lamp_shadow, sky_shadow;
uniform vec3 to_lamp, to_sky, lamp, sky, light_tile;

in vec3 facing, to_eye, in_lamp_map, in_sky_map;
flat in vec3 albedo;
flat in vec2 surface;  // roughness, metal

out vec4 result;

// What a polished surface mirrors: the floor, the sky, and three soft boxes.
vec3 surroundings(vec3 ray, vec3 ground, float blur) {
    vec3 light = mix(ground, sky * (1.3 - 0.6 * ray.y), smoothstep(-blur, blur, ray.y));
    light += 1.6 * lamp * smoothstep(0.82 - blur, 0.86 + 0.3 * blur, dot(ray, to_lamp));
    light += 0.7 * lamp * smoothstep(0.9 - blur, 0.95, dot(ray, vec3(0.85, 0.2, 0.48)));
    return light + vec3(1.0, 1.9, 3.0) * smoothstep(0.85 - blur, 0.95, dot(ray, vec3(0.55, 0.35, -0.76)));
}

void main() {
    float roughness = surface.x, metal = surface.y;
    vec3 n = normalize(facing), v = normalize(to_eye);
    float view = clamp(dot(n, v), 0.0, 1.0);

    float lit = texture(lamp_shadow, in_lamp_map) * max(dot(n, to_lamp), 0.0);
    float open = texture(sky_shadow, in_sky_map);
    vec3 ground = 0.45 * light_tile * (sky + lamp * to_lamp.y);
    vec3 ambient = sky * open * max(dot(n, to_sky), 0.0) / max(to_sky.y, 0.3) * 0.65 + ground * (0.6 - 0.4 * n.y);

    float width = roughness * roughness * roughness, peak = max(dot(n, normalize(v + to_lamp)), 0.0);
    float spread = peak * peak * (width - 1.0) + 1.0;
    vec3 mirrored = surroundings(reflect(-v, n), ground, 0.6 * roughness) * (0.55 + 0.45 * open)
        + lamp * lit * 0.15 * width / (spread * spread);
    vec3 fresnel = mix(mix(vec3(0.045), albedo, metal), vec3(1.0 - roughness), pow(1.0 - view, 5.0));

    result = vec4(albedo * (1.0 - metal) * (lamp * lit + ambient) + fresnel * mirrored, 1.0);
}
