import tkinter

import bars
from OpenGL import GL
from pyopengltk import OpenGLFrame


class Frame(OpenGLFrame):
    def initgl(self):
        pass

    def redraw(self):
        bars.step(GL)


frame = Frame(tkinter.Tk(), width=bars.WIDTH, height=bars.HEIGHT)
frame.pack()
frame.animate = 1
frame.mainloop()
