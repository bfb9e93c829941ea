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

const int OBJECT_LINEAR = 1, EYE_LINEAR = 2, SPHERE_MAP = 3, NORMAL_MAP = 4;

#define INHERITING 1
#define WITH_MATERIALS 2
#define UNIFORM 3

#if VERTEX_SOURCE == UNIFORM
uniform vec4 vertices[12 * 4];
#define ATTRIBUTE(index) vertices[4 * gl_VertexID + index]
#else
layout(location = 0) in vec4 attributes[4];
#define ATTRIBUTE(index) attributes[index]
#endif

#if VERTEX_SOURCE == WITH_MATERIALS
layout(location = 4) in vec4 materials[2 * PER_FACE];
#else
uniform vec4 materials[2 * PER_FACE];
#endif

uniform mat4 modelview[2];  // for positions, then for normals
uniform mat4 projection;
uniform mat4 texture_matrix;
uniform vec4 current[4];  // a scale for the position, then colour, normal and texture coordinate
uniform vec4 viewport;
uniform vec4 raster;  // the size of points, and whether they snap
uniform vec4 attenuation;  // of their size
uniform vec4 limits;  // zw: of their size
uniform vec4 clip_planes[8];
uniform vec4 texgen_planes[8];  // in object space, then in eye space
uniform vec4 scene_ambient;
uniform vec4 lights[8 * PER_LIGHT];  // SPOT: direction, exponent; FALLOFF: attenuation, cos(cutoff)

out Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_specular;
    SHADED vec3 back_specular;
    vec4 texcoord;
    float depth;
    flat vec3 stroke;  // a point's size; or for a dashed line, its count as a plane in the window
} vertex;

#if CLIPS && OUTLINE
// For outline.geom, which cannot give gl_in's own distances a size in GLSL 3.30.
out Clip { float distance[8]; } clip;
#define DISTANCES clip.distance
#elif CLIPS
out float gl_ClipDistance[8];
#define DISTANCES gl_ClipDistance
#endif

// Passes that differ only in their switches must give equal depths.
invariant gl_Position;

bool has(int mask, int index) {
    return (mask >> index & 1) == 1;
}

vec4 inherit(vec4 value, int index) {
    return VERTEX_SOURCE == INHERITING && value.x > 1e38 ? current[index] : value;
}

vec3 eye_normal() {
    mat3 matrix = mat3(modelview[1]);
    vec3 n = matrix * inherit(ATTRIBUTE(2), 2).xyz;
    if (NORMALIZE == 1) return n * inversesqrt(max(dot(n, n), 1e-30));
    return RESCALE == 1 ? n / length(matrix[2]) : n;
}

#define MATERIAL(property) (has(TRACKED, FACE + property) ? own : materials[FACE + property])

vec4 shade(const int FACE, vec3 eye, vec3 n, vec4 own, out vec3 specular) {
    specular = vec3(0.0);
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
        // A long normal can make this infinite, and infinity times a black highlight is NaN.
        float shine = diffuse > 0.0 ? min(pow(highlight, materials[FACE + SHININESS].x), 1e30) : 0.0;
        sum += strength * (MATERIAL(AMBIENT).rgb * lights[light + AMBIENT].rgb
            + diffuse * MATERIAL(DIFFUSE).rgb * lights[light + DIFFUSE].rgb);
        specular += strength * shine * MATERIAL(SPECULAR).rgb * lights[light + SPECULAR].rgb;
    }
    return vec4(SEPARATE_SPECULAR == 1 ? sum : sum + specular, MATERIAL(DIFFUSE).a);
}

float generated(const int mode, const int axis, float given, vec4 position, vec4 eye, vec3 n) {
    if (mode == 0) return given;
    if (mode == OBJECT_LINEAR) return dot(texgen_planes[axis], position);
    if (mode == EYE_LINEAR) return dot(texgen_planes[4 + axis], eye);
    vec3 mirrored = reflect(normalize(eye.xyz), n);
    if (mode == SPHERE_MAP) mirrored = 0.5 + 0.5 * normalize(mirrored + vec3(0.0, 0.0, 1.0));
    return vec4(mode == NORMAL_MAP ? n : mirrored, 0.0)[axis];
}

// Old points fill whole pixels around the one that they fall in. Core ones are exact squares.
vec2 snapped(vec4 position, float size) {
    vec2 window = round((position.xy / position.w + 1.0) * viewport.zw * 128.0) / 256.0;
    float odd = mod(size, 2.0) / 2.0;
    return ((floor(window + 0.5 - odd) + odd) * 2.0 / viewport.zw - 1.0) * position.w;
}

void main() {
    vec4 position = VERTEX_SOURCE == INHERITING ? ATTRIBUTE(0) * current[0] : ATTRIBUTE(0);
    vec4 eye = modelview[0] * position;
    gl_Position = projection * eye;
#if CLIPS
    for (int i = 0; i < 8; i++) DISTANCES[i] = has(CLIPS, i) ? dot(clip_planes[i], eye) : 1.0;
#endif
    vertex.stroke = vec3(0.0);
#if DRAWS_POINTS
    float range = abs(eye.z);
    float size = clamp(raster.x * inversesqrt(dot(attenuation.xyz, vec3(1.0, range, range * range))), limits.z, limits.w);
    if (raster.y > 0.0 && OUTLINE == 0) {
        size = max(1.0, floor(size + 0.5));
        gl_Position.xy = snapped(gl_Position, size);
    }
    gl_PointSize = vertex.stroke.x = size;
#endif

    vec4 front = inherit(ATTRIBUTE(1), 1), back = front;
    vec3 front_specular = vec3(0.0), back_specular = vec3(0.0), n = NORMALS == 1 ? eye_normal() : vec3(0.0);
#if LIGHTING
    front = shade(0, eye.xyz / eye.w, n, front, front_specular);
    if (TWO_SIDE == 1) back = shade(PER_FACE, eye.xyz / eye.w, -n, back, back_specular);
#endif
    vertex.front = clamp(front, 0.0, 1.0);
    vertex.back = clamp(back, 0.0, 1.0);
    vertex.front_specular = clamp(front_specular, 0.0, 1.0);
    vertex.back_specular = clamp(back_specular, 0.0, 1.0);
    vertex.depth = abs(eye.z);

    vec4 st = inherit(ATTRIBUTE(3), 3);
    st = vec4(
        generated(GEN_S, 0, st.s, position, eye, n), generated(GEN_T, 1, st.t, position, eye, n),
        generated(GEN_R, 2, st.p, position, eye, n), generated(GEN_Q, 3, st.q, position, eye, n));
    vertex.texcoord = TEXTURE + PROBE > 0 ? texture_matrix * st : vec4(0.0);
}
