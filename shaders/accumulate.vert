#version 330 core
// A rectangle that fills the viewport.

layout(location = 0) in vec2 corner;
uniform vec4 parameters[7];

// llvmpipe reads a flat input much faster than a uniform, and a GPU does not mind.
flat out vec4 placement;
flat out vec4 bias;
flat out vec4 weights[4];
flat out vec2 factors;
noperspective out vec2 spot;

void main() {
    placement = parameters[0];
    bias = parameters[1];
    for (int i = 0; i < 4; i++) weights[i] = parameters[2 + i];
    factors = parameters[6].xy;
    spot = (corner + 1.0) / 2.0 * placement.zw;
    gl_Position = vec4(corner, 0.0, 1.0);
}
