/* bars.h in a Qt widget, which draws to a framebuffer object and replaces that when it is resized. */
#include <QApplication>
#include <QOpenGLWidget>

#define CALL(name) name
#include "bars.h"
#include "rows.h"

struct Widget : QOpenGLWidget {
    void draw(int frames) {
        QApplication::processEvents();
        makeCurrent();
        while (frames--) step(), print_row(width() * devicePixelRatio());
    }
};

int main(int argc, char **argv) {
    read_options(argc, argv);
    QApplication application(argc, argv);
    Widget widget;
    widget.resize(32, 32);
    widget.show();
    widget.draw(6);
    widget.resize(64, 32);
    widget.draw(8);
}
