#version 330 core
// The edges or corners of polygons, without their diagonals, and lines wider than the driver's.
// An input is an edge's two ends, a third corner of its face, and the provoking vertex.

#if FLAT
#define SHADED flat
#else
#define SHADED smooth
#endif

#define POINTS 2

layout(lines_adjacency) in;
#if OUTLINE == POINTS
layout(points, max_vertices = 1) out;
#elif WIDE
layout(triangle_strip, max_vertices = 4) out;
#else
layout(line_strip, max_vertices = 2) out;
#endif

in Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_gloss;
    SHADED vec3 back_gloss;
    vec4 texcoord;
    float depth;
} corners[];

out Vertex {
    SHADED vec4 front;
    SHADED vec4 back;
    SHADED vec3 front_gloss;
    SHADED vec3 back_gloss;
    vec4 texcoord;
    float depth;
} vertex;

uniform vec4 pen;  // the viewport's size, and the width in pixels

void emit(int corner, bool front, vec2 offset) {
    int lit = FLAT == 1 ? 3 : corner;
    vertex.front = vertex.back = TWO_SIDE == 1 && !front ? corners[lit].back : corners[lit].front;
    vertex.front_gloss = vertex.back_gloss =
        TWO_SIDE == 1 && !front ? corners[lit].back_gloss : corners[lit].front_gloss;
    vertex.texcoord = corners[corner].texcoord;
    vertex.depth = corners[corner].depth;
    gl_Position = gl_in[corner].gl_Position + vec4(offset * gl_in[corner].gl_Position.w, 0.0, 0.0);
    EmitVertex();
}

void main() {
    vec3 a = gl_in[0].gl_Position.xyw, b = gl_in[1].gl_Position.xyw, c = gl_in[2].gl_Position.xyw;
    bool front = FACES == 0 || (determinant(mat3(a, b, c)) > 0.0) != (CLOCKWISE == 1);
    if ((front ? FRONT : BACK) == 0) return;
#if WIDE
    // GL widens a line along the axis that it runs less in.
    vec2 run = abs(b.xy * a.z - a.xy * b.z) * pen.xy;
    vec2 offset = (run.x >= run.y ? vec2(0.0, pen.z) : vec2(pen.z, 0.0)) / pen.xy;
    emit(0, front, -offset);
    emit(0, front, offset);
    emit(1, front, -offset);
    emit(1, front, offset);
#else
    emit(0, front, vec2(0.0));
    if (OUTLINE != POINTS) emit(1, front, vec2(0.0));
#endif
}
