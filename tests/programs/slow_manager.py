"""A window manager that takes its time to show each window, as a busy desktop's does."""

import ctypes
import time

MAP_REQUEST, REDIRECT = 20, 1 << 20

x11 = ctypes.CDLL("libX11.so.6")
x11.XOpenDisplay.restype = ctypes.c_void_p
server, event = ctypes.c_void_p(x11.XOpenDisplay(None)), (ctypes.c_long * 24)()
x11.XSelectInput(server, ctypes.c_ulong(x11.XDefaultRootWindow(server)), ctypes.c_long(REDIRECT))
x11.XSync(server, 0)
print("ready", flush=True)
while True:
    x11.XNextEvent(server, event)
    if event[0] & 0xFF == MAP_REQUEST:
        time.sleep(0.3)
        x11.XMapWindow(server, ctypes.c_ulong(event[5]))
