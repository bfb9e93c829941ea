import bars
import wx
from OpenGL import GL
from wx import glcanvas


def paint(event):
    wx.PaintDC(canvas)
    canvas.SetCurrent(context)
    GL.glViewport(0, 0, *bars.SIZE)
    bars.step(GL)
    canvas.SwapBuffers()
    wx.CallAfter(canvas.Refresh)


app = wx.App()
frame = wx.Frame(None)
canvas = glcanvas.GLCanvas(wx.Panel(frame), size=bars.SIZE)
context = glcanvas.GLContext(canvas)
canvas.Bind(wx.EVT_PAINT, paint)
frame.Show()
app.MainLoop()
