/* What a port writes for itself: copy the window to a texture, and blend that into a float one.
 * It saves no state, and knows nothing of scissor boxes, masks or other formats. */

static GLuint sum, copy, framebuffer;

static GLuint new_texture(GLint format) {
    GLuint texture;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, format, width, height, 0, GL_RGBA, GL_FLOAT, NULL);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    return texture;
}

static void attach_shader(GLuint program, GLenum stage, const char *source) {
    GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    glAttachShader(program, shader);
}

static void create_by_hand(void) {
    copy = new_texture(GL_RGBA8);
    sum = new_texture(GL_RGBA32F);
    glGenFramebuffers(1, &framebuffer);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, sum, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    GLuint program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER,
                  "#version 330\nout vec2 here; void main() {"
                  "here = 2 * vec2(gl_VertexID & 1, gl_VertexID >> 1);"
                  "gl_Position = vec4(2 * here - 1, 0, 1); }");
    attach_shader(program, GL_FRAGMENT_SHADER,
                  "#version 330\nuniform sampler2D image; uniform float weight;"
                  "in vec2 here; out vec4 color;"
                  "void main() { color = weight * texture(image, here); }");
    glLinkProgram(program);
    glUseProgram(program);
}

static void draw_texture(GLuint texture, float weight) {
    GLint program;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    glUniform1f(glGetUniformLocation(program, "weight"), weight);
    glBindTexture(GL_TEXTURE_2D, texture);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}

static void accum_by_hand(GLenum operation, float value) {
    if (operation == GL_RETURN) {
        draw_texture(sum, value);
        return;
    }
    glBindTexture(GL_TEXTURE_2D, copy);
    if (operation != GL_MULT) glCopyTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 0, 0, width, height);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    if (operation != GL_LOAD) glEnable(GL_BLEND);
    glBlendColor(value, value, value, value);
    if (operation == GL_MULT) glBlendFunc(GL_ZERO, GL_CONSTANT_COLOR);
    else glBlendFunc(GL_ONE, GL_ONE);
    draw_texture(copy, value);
    glDisable(GL_BLEND);
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

static void clear_by_hand(GLbitfield mask) {
    if (mask != GL_ACCUM_BUFFER_BIT) {
        glClear(mask);
        return;
    }
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
    glClearBufferfv(GL_COLOR, 0, (float[4]){0});
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
}

#define glAccum accum_by_hand
#define glClear clear_by_hand
