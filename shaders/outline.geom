#version 330 core
// The edges or corners of polygons, without their diagonals, and lines that are wide or dashed.
// An input is an edge's two ends, a third corner of its face, and the provoking vertex.

#if FLAT
#define SHADED flat
#else
#define SHADED smooth
#endif

#define POINTS 2

// A clip plane gives a face one more edge.
#define CUTS (FACES == 1 && CLIPS != 0)

layout(lines_adjacency) in;
#if OUTLINE == POINTS
layout(points, max_vertices = 1) out;
#elif WIDE && CUTS
layout(triangle_strip, max_vertices = 20) out;
#elif WIDE
layout(triangle_strip, max_vertices = 4) out;
#elif CUTS
layout(line_strip, max_vertices = 18) out;
#else
layout(line_strip, max_vertices = 2) out;
#endif

in Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_specular;
    SHADED vec3 back_specular;
    vec4 texcoord;
    float depth;
    flat vec3 stroke;
} corners[];

out Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_specular;
    SHADED vec3 back_specular;
    vec4 texcoord;
    float depth;
    flat vec3 stroke;
} vertex;

uniform vec4 viewport;
uniform vec4 raster;  // the width in pixels, and the number of the first edge
uniform sampler2D extra;  // the stipple's count at the start of each edge, in rows of 1024

#if CLIPS
in Clip { float distance[8]; } clip[];
out float gl_ClipDistance[8];
#endif

bool front;
vec3 stroke;

// A point of the face is given by the weights of its three corners.
#define AT(point, array, part) (point.x * array[0].part + point.y * array[1].part + point.z * array[2].part)
#define COLOR(point, part) (FLAT == 1 ? corners[3].part : AT(point, corners, part))

void emit(vec3 point, vec2 offset) {
    bool back = TWO_SIDE == 1 && !front;
    vertex.front = vertex.back = back ? COLOR(point, back) : COLOR(point, front);
    vertex.front_specular = vertex.back_specular = back ? COLOR(point, back_specular) : COLOR(point, front_specular);
    vertex.texcoord = AT(point, corners, texcoord);
    vertex.depth = AT(point, corners, depth);
    vertex.stroke = stroke;
    gl_Position = AT(point, gl_in, gl_Position);
    gl_Position.xy += offset * gl_Position.w;
#if OUTLINE == POINTS
    gl_PointSize = stroke.x;
#endif
#if CLIPS
    // A cut lies in its plane, and rounding must not put it behind.
    for (int i = 0; i < 8; i++) gl_ClipDistance[i] = AT(point, clip, distance[i]) + 1e-5;
#endif
    EmitVertex();
}

void line(vec3 from, vec3 to) {
    // GL counts a line's pixels along the axis that it runs more in, and widens it along the other.
    vec3 a = AT(from, gl_in, gl_Position.xyw), b = AT(to, gl_in, gl_Position.xyw);
    vec2 run = (b.xy * a.z - a.xy * b.z) * viewport.zw;
    vec2 axis = abs(run.x) >= abs(run.y) ? vec2(1.0, 0.0) : vec2(0.0, 1.0);
#if DASHED
    vec2 start = viewport.xy + viewport.zw * (0.5 + 0.5 * (a.z > 0.0 ? a.xy / a.z : b.xy / b.z));
    int edge = int(raster.y) + gl_PrimitiveIDIn;
    float before = texelFetch(extra, ivec2(edge % 1024, edge / 1024), 0).r;
    stroke = vec3(axis * sign(run), before - dot(axis * sign(run), start));
#endif
    vec2 offset = WIDE * axis.yx * raster.x / viewport.zw;
    emit(from, -offset);
    if (WIDE == 1) emit(from, offset);
    emit(to, -offset);
    if (WIDE == 1) emit(to, offset);
    EndPrimitive();
}

void main() {
    const mat3 CORNER = mat3(1.0);
    vec3 a = gl_in[0].gl_Position.xyw, b = gl_in[1].gl_Position.xyw, c = gl_in[2].gl_Position.xyw;
    front = FACES == 0 || (determinant(mat3(a, b, c)) > 0.0) != (CLOCKWISE == 1);
    if ((front ? FRONT : BACK) == 0) return;
    stroke = corners[0].stroke;
#if OUTLINE == POINTS
    emit(CORNER[0], vec2(0.0));
#else
    line(CORNER[0], CORNER[1]);
#if CUTS
    for (int plane = 0; plane < 8; plane++) {
        vec3 d = vec3(clip[0].distance[plane], clip[1].distance[plane], clip[2].distance[plane]);
        bvec3 kept = greaterThanEqual(d, vec3(0.0));
        if (all(kept) || !any(kept)) continue;
        int lone = kept.x == kept.y ? 2 : kept.x == kept.z ? 1 : 0, next = (lone + 1) % 3, last = (lone + 2) % 3;
        line(mix(CORNER[lone], CORNER[next], d[lone] / (d[lone] - d[next])),
             mix(CORNER[lone], CORNER[last], d[lone] / (d[lone] - d[last])));
    }
#endif
#endif
}
