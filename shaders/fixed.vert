#version 330 core
// The fixed-function vertex stage. shading.py sets the upper-case switches.

#if FLAT
#define SHADED flat
#else
#define SHADED smooth
#endif

// A face's material, and a light, as offsets into their arrays.
const int AMBIENT = 0, DIFFUSE = 1, SPECULAR = 2, EMISSION = 3, SHININESS = 4, PER_FACE = 5;
const int POSITION = 3, SPOT = 4, FALLOFF = 5, PER_LIGHT = 6;

#define INHERITING 1
#define WITH_MATERIALS 2
#define UNIFORM 3

#if FEED == UNIFORM
uniform vec4 vertices[12 * 4];
#define ATTRIBUTE(index) vertices[4 * gl_VertexID + index]
#else
layout(location = 0) in vec4 attributes[4];
#define ATTRIBUTE(index) attributes[index]
#endif

#if FEED == WITH_MATERIALS
layout(location = 4) in vec4 materials[2 * PER_FACE];
#else
uniform vec4 materials[2 * PER_FACE];
#endif

uniform mat4 modelview;
uniform mat4 projection;
uniform mat4 texture_matrix;
uniform vec4 current[4];  // a scale for the position, then colour, normal and texture coordinate
uniform vec4 pen;  // for points: the viewport's size, theirs, and whether they snap
uniform vec4 scene_ambient;
uniform vec4 lights[8 * PER_LIGHT];  // SPOT: direction, exponent; FALLOFF: attenuation, cos(cutoff)

out Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_gloss;
    SHADED vec3 back_gloss;
    vec4 texcoord;
    float depth;
} vertex;

// Passes that differ only in their switches must give equal depths.
invariant gl_Position;

bool has(int mask, int index) {
    return (mask >> index & 1) == 1;
}

vec4 inherit(vec4 value, int index) {
    return FEED == INHERITING && value.x > 1e38 ? current[index] : value;
}

vec3 eye_normal() {
    // The inverse transpose, from cofactors.
    mat3 m = mat3(modelview);
    mat3 cofactors = mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]));
    mat3 matrix = cofactors / dot(m[0], cofactors[0]);
    vec3 n = matrix * inherit(ATTRIBUTE(2), 2).xyz;
    if (NORMALIZE == 1) return n * inversesqrt(max(dot(n, n), 1e-30));
    return RESCALE == 1 ? n / length(matrix[2]) : n;
}

#define MATERIAL(property) (has(TRACKED, FACE + property) ? own : materials[FACE + property])

vec4 shade(const int FACE, vec3 eye, vec3 n, vec4 own, out vec3 gloss) {
    gloss = vec3(0.0);
    vec3 sum = MATERIAL(EMISSION).rgb + MATERIAL(AMBIENT).rgb * scene_ambient.rgb;
    vec3 to_viewer = LOCAL_VIEWER == 1 ? -normalize(eye) : vec3(0.0, 0.0, 1.0);
    for (int i = 0; i < 8; i++) {
        if (!has(LIGHTS, i)) continue;
        int light = i * PER_LIGHT;
        vec4 place = lights[light + POSITION], falloff = lights[light + FALLOFF];
        vec3 to_light = has(POSITIONAL, i) ? place.xyz / place.w - eye : place.xyz;
        float range = max(length(to_light), 1e-30), strength = 1.0;
        to_light /= range;
        if (has(POSITIONAL, i)) strength /= dot(falloff.xyz, vec3(1.0, range, range * range));
        if (has(SPOTS, i)) {
            vec4 spot = lights[light + SPOT];
            float aim = dot(-to_light, spot.xyz);
            strength *= aim >= falloff.w ? pow(max(aim, 1e-30), spot.w) : 0.0;
        }
        float diffuse = max(dot(n, to_light), 0.0);
        float highlight = max(dot(n, normalize(to_light + to_viewer)), 1e-30);
        float specular = diffuse > 0.0 ? pow(highlight, materials[FACE + SHININESS].x) : 0.0;
        sum += strength * (MATERIAL(AMBIENT).rgb * lights[light + AMBIENT].rgb
            + diffuse * MATERIAL(DIFFUSE).rgb * lights[light + DIFFUSE].rgb);
        gloss += strength * specular * MATERIAL(SPECULAR).rgb * lights[light + SPECULAR].rgb;
    }
    return vec4(GLOSS == 1 ? sum : sum + gloss, MATERIAL(DIFFUSE).a);
}

// Old points fill whole pixels around the one that they fall in. Core ones are exact squares.
vec2 snapped(vec4 position) {
    vec2 window = round((position.xy / position.w + 1.0) * pen.xy * 128.0) / 256.0;
    float odd = mod(pen.z, 2.0) / 2.0;
    return ((floor(window + 0.5 - odd) + odd) * 2.0 / pen.xy - 1.0) * position.w;
}

void main() {
    vec4 eye = modelview * (FEED == INHERITING ? ATTRIBUTE(0) * current[0] : ATTRIBUTE(0));
    gl_Position = projection * eye;
#if DOTS
    if (pen.w > 0.0) gl_Position.xy = snapped(gl_Position);
    gl_PointSize = pen.z;
#endif

    vec4 front = inherit(ATTRIBUTE(1), 1), back = front;
    vec3 front_gloss = vec3(0.0), back_gloss = vec3(0.0);
#if LIGHTING
    vec3 n = eye_normal();
    front = shade(0, eye.xyz / eye.w, n, front, front_gloss);
    if (TWO_SIDE == 1) back = shade(PER_FACE, eye.xyz / eye.w, -n, back, back_gloss);
#endif
    vertex.front = clamp(front, 0.0, 1.0);
    vertex.back = clamp(back, 0.0, 1.0);
    vertex.front_gloss = clamp(front_gloss, 0.0, 1.0);
    vertex.back_gloss = clamp(back_gloss, 0.0, 1.0);
    vertex.texcoord = TEXTURE > 0 ? texture_matrix * inherit(ATTRIBUTE(3), 3) : vec4(0.0);
    vertex.depth = eye.z;
}
