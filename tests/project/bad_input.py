"""Gives absurd values to every public argument, with 3 GB of memory. It prints what went wrong."""

import inspect
import math
import resource
import signal
import sys
import traceback
from pathlib import Path

resource.setrlimit(resource.RLIMIT_AS, (3 * 2**30, 3 * 2**30))

import numpy as np

import accumgl
import accumgl.testing
from accumgl._cli.main import main

NUMBERS = 0, -1, 10**9, 10**30, 1e300, math.nan, math.inf, 1e-300
VALUES = *NUMBERS, "x", b"x", [], object(), (10**6, 10**6), (16000, 16000), (math.nan,) * 3
WORDS = "0", "-1", "1000000000", "9" * 30, "nan", "inf", "1e999", "", "7000x7000", "99999x1", "0x0"


class Started(BaseException):
    """A long job is no fault, once it is under way."""


def start(*_):
    raise Started


def late(*_):
    raise TimeoutError("no answer")


def ours(error):
    """Whether accumgl raised it on purpose."""
    frame = traceback.extract_tb(error.__traceback__)[-1]
    return "accumgl" in Path(frame.filename).parts and frame.line.startswith("raise")


def attempt(label, function, **arguments):
    signal.alarm(20)
    try:
        result = function(**arguments)
        if isinstance(result, accumgl.Surface):
            result.close()
    except Started:
        pass
    except Exception as error:
        if not ours(error):
            print(f"FAULT {label}: {error!r}"[:200], flush=True)
    signal.alarm(0)


def functions():
    surface, camera = accumgl.window(8, 8), accumgl.Camera((0, 0, 5))
    acc, image = accumgl.AccumBuffer(surface.ctx, (8, 8)), surface.framebuffer
    picture, matrix = accumgl.Picture(np.ones((2, 2, 4), "f4")), np.eye(4)
    picture.save("a.png")
    video = {"draw": start, "camera": camera}
    good = {
        accumgl.headless: {"width": 8, "height": 8},
        accumgl.window: {"width": 8, "height": 8},
        accumgl.Camera: {"eye": (0, 0, 5)},
        accumgl.Camera.from_matrices: {"projection": matrix, "view": matrix},
        accumgl.render: {"surface": surface, **video},
        accumgl.record: {"surface": surface, **video, "path": "a.gif"},
        accumgl.show: {"window": surface, **video},
        accumgl.Picture: {"linear": picture.linear},
        picture.save: {"path": "b.png"},
        surface.save: {"path": "b.png"},
        accumgl.AccumBuffer: {"ctx": surface.ctx, "size": (8, 8)},
        acc.clear: {},
        acc.load: {"source": image},
        acc.accum: {"source": image},
        acc.add: {"value": 1},
        acc.mult: {"value": 1},
        acc.resolve: {"target": image},
        accumgl.samples: {"n": 4},
        accumgl.samples(1)[0].camera: {"projection": matrix, "view": matrix, "size": (8, 8)},
        accumgl.perspective: {"fovy": 35, "aspect": 1, "near": 1, "far": 2},
        accumgl.orthographic: {"left": 0, "right": 1, "bottom": 0, "top": 1, "near": 0, "far": 1},
        accumgl.look_at: {"eye": (0, 0, 5), "target": (0, 0, 0)},
        accumgl.testing.assert_matches: {"actual": picture, "reference": "a.png"},
        accumgl.configure: {},
    }
    for function, arguments in good.items():
        for name in (n for n in inspect.signature(function).parameters if not n.startswith("_")):
            for value in VALUES:
                label = f"{function.__name__}({name}={value!r})"
                attempt(label, function, **arguments | {name: value})


def flags():
    Path("quits.py").write_text("raise SystemExit")
    commands = {
        "demo convolve -o a.png --size 8x8 --samples 1 {}": "--size --samples --frames",
        "demo trails -o a.gif --size 8x8 --samples 1 --frames 2 {}": "--size --samples --frames",
        "demo dof --size 8x8 --frames 1 {}": "--size --samples",
        "run {} quits.py": "--frames --tolerance --outliers --idle --screenshot --record --expect",
        "run --record a.gif {} quits.py": "--fps --samples --shutter",
        "check {}": "--device",
    }
    for command, names in commands.items():
        for flag in names.split():
            for word in WORDS if flag != "--device" else WORDS[1:3]:
                arguments = command.format(f"{flag}={word}").split()
                try:
                    attempt(" ".join(arguments), main, arguments=arguments)
                except SystemExit:
                    signal.alarm(0)


signal.signal(signal.SIGALRM, late)
globals()[sys.argv[1]]()
