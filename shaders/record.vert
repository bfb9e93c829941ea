#version 330 core
// Hands freeglut's vertices to transform feedback.

layout(location = 0) in vec4 position;
layout(location = 1) in vec4 normal;
layout(location = 2) in vec4 texcoord;

out vec4 recorded_position;
out vec4 recorded_normal;
out vec4 recorded_texcoord;

void main() {
    recorded_position = position;
    recorded_normal = normal;
    recorded_texcoord = texcoord;
    gl_Position = position;
}
