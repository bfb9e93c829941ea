/* Qt's QOpenGLFunctions looks glClear up by name. ORDER says when accumgl.h comes, if at all. */
#include <GL/gl.h>
#if ORDER == 1
#include "accumgl.h"
#endif
#include <QtWidgets>
#if ORDER == 2
#include "accumgl.h"
#endif

#if ORDER
static QOpenGLFunctions *functions;
struct Scene : QOpenGLFunctions {
    void clear(GLbitfield mask) { glClear(mask); }
};
#define CLEAR static_cast<Scene *>(functions)->clear
#else
#define CLEAR glClear
#endif
#define ACCUM glAccum
#include "samples.h"

int main(int count, char **arguments) {
    QApplication application(count, arguments);
    QOpenGLWidget widget;
    widget.show();
    widget.makeCurrent();
#if ORDER
    Scene scene;
    scene.initializeOpenGLFunctions();
    functions = &scene;
#endif
    two_pictures();
}
