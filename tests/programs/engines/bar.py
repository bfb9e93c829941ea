"""A white bar, 20 pixels wide, that moves 300 pixels a second: bar.py ENGINE [WAY]"""

import sys

SIZE = 320, 64


def raylib(way="free"):
    import pyray

    pyray.set_trace_log_level(pyray.LOG_ERROR)
    pyray.init_window(*SIZE, "")
    if way == "limited":
        pyray.set_target_fps(60)
    x = 10
    while True:
        x += 300 * pyray.get_frame_time()
        pyray.begin_drawing()
        pyray.clear_background(pyray.BLACK)
        pyray.draw_rectangle(round(x), 0, 20, 64, pyray.WHITE)
        pyray.end_drawing()


def panda3d():
    from direct.showbase.ShowBase import ShowBase
    from panda3d.core import CardMaker, load_prc_file_data

    load_prc_file_data("", "win-size 320 64\naudio-library-name null\nbackground-color 0 0 0")
    base, maker = ShowBase(), CardMaker("")
    maker.set_frame(0, 20, -64, 0)
    bar = base.pixel2d.attach_new_node(maker.generate())
    base.task_mgr.add(lambda task: bar.set_x(10 + 300 * task.time) or task.cont, "move")
    base.run()


def ursina():
    from ursina import Entity, Ursina, camera, color, time, window

    app = Ursina(size=SIZE, development_mode=False, fullscreen=False, editor_ui_enabled=False)
    window.color = color.black
    camera.orthographic, camera.fov = True, 64
    bar = Entity(model="quad", scale=(20, 64), x=-140)
    bar.update = lambda: setattr(bar, "x", bar.x + 300 * time.dt)
    app.run()


def pyglet(way="free"):
    import pyglet

    window = pyglet.window.Window(*SIZE)
    bar = pyglet.shapes.Rectangle(10, 0, 20, 64)
    window.on_draw = lambda: (window.clear(), bar.draw())

    def move(seconds):
        bar.x += 300 * seconds

    if way == "limited":
        pyglet.clock.schedule_interval(move, 1 / 60)
        pyglet.app.run()
    else:
        pyglet.clock.schedule(move)
        pyglet.app.run(0)


def pygame(way="free"):
    import pygame
    from OpenGL import GL

    pygame.display.set_mode(SIZE, pygame.OPENGL | pygame.DOUBLEBUF)
    GL.glOrtho(0, 320, 0, 64, -1, 1)
    clock, x = pygame.time.Clock(), 10
    while True:
        GL.glClear(GL.GL_COLOR_BUFFER_BIT)
        GL.glRectf(x, 0, x + 20, 64)
        pygame.display.flip()
        milliseconds = clock.tick(60)
        x += 5 if way == "counted" else 0.3 * milliseconds


globals()[sys.argv[1]](*sys.argv[2:])
