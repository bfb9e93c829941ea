"""`accumgl check` passes on a sound driver, and fails on any shader that goes wrong."""

import subprocess

import pytest
from helpers import LINUX, NO_DISPLAY, ROOT, cli, python

import accumgl


def check_with_shader(name, right, wrong, env=NO_DISPLAY):
    assert right in (ROOT / "shaders" / name).read_text()
    script = f"""if True:
        from accumgl._cli.main import main
        from accumgl._host import program
        source = program._text
        def changed(name):
            return source(name).replace({right!r}, {wrong!r}) if name == {name!r} else source(name)
        program._text = changed
        raise SystemExit(main(["check"]))
    """
    return python("-c", script, env=env, check=False)


@pytest.mark.slow
def test_check_passes(display):
    report = cli("check").stdout
    assert report.endswith("all right\n")
    assert report.count("  scissor ") == 3 + ("multisampling" not in report)
    assert "\nmultisampled window: " in report
    assert " ms\n" in report


@pytest.mark.parametrize(
    ("right", "wrong", "case"),
    [
        ("keep * accumulated", "accumulated", "trails"),
        ("result[i] = sum", "result[i] = clamp(sum, 0.0, 1.0)", "values beyond [0, 1]"),
        ("2.4", "2.2", "sRGB"),
        ("/ 12.92", "/ 12.0", "dark sRGB"),
        ("vec3(0.04045)", "vec3(0.0031308)", "dark sRGB"),
        ("vec4(texel.rgb, 1.0)", "vec4(texel.rgb, 0.0)", "alpha"),
        ("weights[i / 4][i % 4]", "weights[i / 4][i == 15 ? 2 : i % 4]", "source RGBA8"),
        (
            "vec3(coordinate, layer)",
            "vec3(round(coordinate * 4096) / 4096, layer)",
            "large pictures",
        ),
    ],
)
@pytest.mark.slow
def test_check_fails_on_a_wrong_pixel(display, surface, right, wrong, case):
    if case == "alpha" and not (LINUX and surface._context.features.software):
        pytest.skip("that line runs only for a software renderer's window without alpha")
    if case == "trails" and "GL_EXT_shader_framebuffer_fetch" not in surface.ctx.extensions:
        pytest.skip("that line of the shader runs only on a driver with framebuffer fetch")
    done = check_with_shader(
        "accumulate.frag", right, wrong, None if case == "alpha" else NO_DISPLAY
    )
    assert done.returncode == 1
    assert f"  {case:22}WRONG" in done.stdout


@pytest.mark.slow
def test_check_fails_when_a_nan_survives_load():
    script = """if True:
        from accumgl._cli.main import main
        from accumgl._accumulation.engine.accumulator import Accumulator
        apply = Accumulator._apply
        def multiplied_by_zero(accumulator, run):
            run.keep = run.keep or 1e-60
            apply(accumulator, run)
        Accumulator._apply = multiplied_by_zero
        raise SystemExit(main(["check"]))
    """
    report = python("-c", script, env=NO_DISPLAY, check=False).stdout
    assert f"  {'NaN and infinity':22}WRONG" in report


@pytest.mark.slow
def test_check_fails_when_return_squeezes_the_picture_into_the_scissor_box(display):
    """A pass that takes its viewport for the whole of a window's snapshot does that."""
    script = """if True:
        from accumgl._cli.main import main
        from accumgl._accumulation.engine.passes import Passes
        from accumgl._accumulation.engine.snapshots import PixelBuffer
        draw = Passes.draw
        def squeezed(passes, run, inputs, source, *args, **options):
            if isinstance(inputs, PixelBuffer):
                source = run.box._replace(x=0, y=0)
            draw(passes, run, inputs, source, *args, **options)
        Passes.draw = squeezed
        raise SystemExit(main(["check"]))
    """
    if not current_renderer().startswith(("llvmpipe", "softpipe")):
        pytest.skip("only a software renderer keeps a window's snapshots in a pixel buffer")
    done = python("-c", script, check=False)
    assert done.returncode == 1
    assert f"  {'sequences':22}WRONG" in done.stdout.partition("window:")[2]


def current_renderer():
    with accumgl.headless(1, 1) as surface:
        return surface.ctx.info["GL_RENDERER"]


MISTAKES = {
    "accumulate.vert": ("bias = parameters[1]", "bias = 0.5 * parameters[1]", "sequences"),
    "fixed.vert": ("max(dot(n, to_light), 0.0)", "1.0", "old lighting"),
    "fixed.frag": ("color * t :", "t :", "old texture"),
    "outline.geom": ("CORNER[0], CORNER[1])", "CORNER[0], CORNER[2])", "old outline"),
    "tone_map.frag": ("1.0 / 2.4", "1.0 / 2.2", "moving picture"),
    "preview.frag": ("vec4(color, 1.0)", "vec4(color.bgr, 1.0)", "moving picture"),
    "viewport.vert": ("(corner + 1.0) / 2.0", "(1.0 - corner) / 2.0", "moving picture"),
    "defocus.frag": ("return abs(", "return 0.3 * abs(", "moving lens"),
    "fill_gaps.frag": ("centre.a * sqrt", "0.3 * centre.a * sqrt", "moving lens"),
}
SHADERS = sorted(path.name for path in (ROOT / "shaders").glob("[a-z]*.*"))


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in SHADERS if name != "accumulate.frag"])
def test_check_fails_on_a_mistake_in_any_other_shader(name):
    right, wrong, case = MISTAKES[name]
    done = check_with_shader(name, right, wrong)
    assert done.returncode == 1
    assert f"  {case:22}WRONG" in done.stdout


@pytest.mark.slow
def test_check_gives_a_verdict_on_a_driver_that_refuses_a_shader():
    done = check_with_shader("fixed.vert", "void main", "refused main")
    assert done.returncode == 1 and done.stdout.endswith(" WRONG\n")
    assert f"  {'old lighting':22}WRONG" in done.stdout
    assert f"  {'scissor':22}ok" in done.stdout


@pytest.mark.slow
@pytest.mark.skipif(not LINUX, reason="it needs Xvfb")
def test_a_display_without_opengl_gets_the_headless_verdict():
    command = "Xvfb", "-displayfd", "1", "-extension", "GLX", "-nolisten", "tcp", "-noreset"
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            x11 = {"DISPLAY": f":{int(server.stdout.readline())}", "XDG_SESSION_TYPE": "x11"}
            done = cli("check", env=NO_DISPLAY | x11)
        finally:
            server.terminate()
    left_out = "window: not checked, because the display offers no OpenGL 3.3 window (GLX: GLX"
    assert left_out in done.stdout and done.stdout.endswith("all right\n")
    assert "apt-get" not in done.stdout + done.stderr
