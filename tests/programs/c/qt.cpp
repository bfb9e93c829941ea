#include <QGuiApplication>
#include <QOpenGLContext>
#include <QOpenGLWindow>

#define CALL(name) ((decltype(&name))QOpenGLContext::currentContext()->getProcAddress(#name))
#include "bars.h"

struct Window : QOpenGLWindow {
    void paintGL() override { step(), update(); }
};

int main(int argc, char **argv) {
    read_options(argc, argv);
    QGuiApplication application(argc, argv);
    QSurfaceFormat format;
    format.setSamples(samples);
    if (core) format.setVersion(3, 3), format.setProfile(QSurfaceFormat::CoreProfile);
    Window window;
    window.setFormat(format);
    window.resize(WIDTH, HEIGHT);
    window.show();
    return application.exec();
}
