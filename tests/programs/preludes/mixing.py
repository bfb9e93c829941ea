"""Helpers for the cases of test_mixing.py."""

corners = np.float32([-1, -1, 1, -1, 0, 1])


def use_shader(position="corner"):
    program = glCreateProgram()
    for kind, text in (
        (GL_VERTEX_SHADER, f"attribute vec4 corner; void main() {{ gl_Position = {position}; }}"),
        (GL_FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1, 0.5, 0, 0.3); }"),
    ):
        glShaderSource(shader := glCreateShader(kind), "#version 120\n" + text)
        glCompileShader(shader), glAttachShader(program, shader)
    glBindAttribLocation(program, 0, "corner"), glLinkProgram(program), glUseProgram(program)


def new_array():
    glBindVertexArray(name := glGenVertexArrays(1))
    return name


def attribute():
    glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
    glBufferData(GL_ARRAY_BUFFER, corners, GL_STATIC_DRAW)
    glVertexAttribPointer(0, 2, GL_FLOAT, False, 0, None), glEnableVertexAttribArray(0)


def pointer(scale):
    glBindBuffer(GL_ARRAY_BUFFER, glGenBuffers(1))
    glBufferData(GL_ARRAY_BUFFER, scale * corners, GL_STATIC_DRAW)
    glVertexPointer(2, GL_FLOAT, 0, None), glEnableClientState(GL_VERTEX_ARRAY)


def draw(mode=GL_TRIANGLES):
    glDrawArrays(mode, 0, 3)


def modern():
    new_array(), attribute(), use_shader()
