#version 330 core
// Models. What changes slowly across a face is worked out here, where it costs less.

uniform mat4 camera, lamp_matrix, sky_matrix;
uniform vec3 eye, to_sky;

in vec3 position, normal, color;
in vec2 finish;  // roughness, metal

out vec3 ray, in_lamp_map, in_sky_map, sheen;
out vec3 shares;  // of the lamp, the sky and the floor, in matt light
flat out vec3 paint;
flat out float roughness;

void main() {
    vec4 lifted = vec4(position + 0.025 * normal, 1.0);  // so that nothing shadows itself
    in_lamp_map = (lamp_matrix * lifted).xyz * 0.5 + 0.5;
    in_sky_map = (sky_matrix * lifted).xyz * 0.5 + 0.5;

    vec3 sight = normalize(position - eye);
    float grazing = pow(clamp(1.0 + dot(normal, sight), 0.0, 1.0), 5.0);
    ray = reflect(sight, normal);
    sheen = mix(mix(vec3(0.045), color, finish.y), vec3(1.0 - finish.x), grazing);
    shares = vec3(dot(normal, TO_LAMP), 0.65 * dot(normal, to_sky) / max(to_sky.y, 0.3), 0.6 - 0.4 * normal.y);
    paint = color * (1.0 - finish.y);
    roughness = finish.x;
    gl_Position = camera * vec4(position, 1.0);
}
