#version 330 core
// A rectangle that fills the viewport.

layout(location = 0) in vec2 corner;
noperspective out vec2 coordinate;  // from 0 to 1

void main() {
    coordinate = (corner + 1.0) / 2.0;
    gl_Position = vec4(corner, 0.0, 1.0);
}
