#version 330 core
// Sparks on the linked circles of the Hopf fibration, each as a ribbon over one step of time.

const float TAU = 6.2831853;
const int CORNERS[6] = int[](0, 1, 2, 2, 1, 3);

uniform mat4 camera;
uniform vec2 interval;  // start and length, in loops
uniform vec2 size;

in vec4 seed;

out float across;
flat out vec3 color;

vec4 spark(float shell, float time) {
    float tilt = 0.14 + 0.3 * shell, along = TAU * (seed.z + time);
    float around = along + TAU * floor(seed.y * 30.0) / 30.0;
    vec4 p = vec4(cos(tilt) * vec2(cos(along), sin(along)), sin(tilt) * vec2(cos(around), sin(around)));
    return camera * vec4(1.8 * p.xzy / (1.0 - p.w), 1.0);
}

void main() {
    int corner = CORNERS[gl_VertexID % 6];
    float shell = floor(pow(seed.x, 0.75) * 3.0), time = interval.x + interval.y * float(corner >> 1);
    vec4 here = spark(shell, time), next = spark(shell, time + 0.001);
    vec2 heading = normalize((next.xy / next.w - here.xy / here.w) * size);
    float width = (0.1 + 0.2 * seed.w) * size.y / here.w * 0.5, drawn = max(width, 5.0);
    across = float(corner & 1) * 2.0 - 1.0;
    gl_Position = here + vec4(vec2(-heading.y, heading.x) * across * drawn / size * here.w, 0.0, 0.0);

    vec3 hue = shell == 0.0 ? vec3(1.0, 0.42, 0.07) : shell == 1.0 ? vec3(0.85, 0.07, 0.3) : vec3(0.05, 0.3, 1.0);
    hue = mix(hue, hue.gbr, 0.14 * seed.y);
    color = hue * (0.35 + 4.0 * pow(seed.w, 4.0)) * width / drawn;
}
