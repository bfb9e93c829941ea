#version 330 core
// A rectangle that fills the viewport, and tells each fragment where to read its inputs.

layout(location = 0) in vec2 corner;
uniform vec4 parameters[7];

// llvmpipe reads a flat input much faster than a uniform, and a GPU does not mind.
flat out vec4 bias;
flat out vec4 weights[4];
flat out vec2 factors;
flat out vec2 layer_size;
noperspective out vec2 coordinate;

void main() {
    vec4 region = parameters[0];  // x, y, width and height of what the viewport shows
    coordinate = region.xy + (corner + 1.0) / 2.0 * region.zw;
    bias = parameters[1];
    for (int i = 0; i < 4; i++) weights[i] = parameters[2 + i];
    factors = parameters[6].xy;
    layer_size = parameters[6].zw;
    gl_Position = vec4(corner, 0.0, 1.0);
}
