import bars
import sdl2
from OpenGL import GL

sdl2.SDL_Init(sdl2.SDL_INIT_VIDEO)
window = sdl2.SDL_CreateWindow(b"bars", 0, 0, *bars.SIZE, sdl2.SDL_WINDOW_OPENGL)
sdl2.SDL_GL_CreateContext(window)
while True:
    bars.step(GL)
    sdl2.SDL_GL_SwapWindow(window)
