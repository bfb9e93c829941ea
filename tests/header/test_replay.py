"""accumgl.h in a compiled program, against the float64 model."""

import subprocess

import model
import pytest
from building import HERE, all_right, as_steps, compile_c, every_step, some_steps
from helpers import environment
from hypothesis import given, settings

pytestmark = pytest.mark.usefixtures("display")

# Mesa would give its newest version whatever is asked for.
OLDEST = {"MESA_GLES_VERSION_OVERRIDE": "3.0", "MESA_GLSL_VERSION_OVERRIDE": "150"}
NO_FLOAT_BLENDING = "-GL_EXT_float_blend -GL_OES_texture_float_linear"
# Those that the header looks for, and that Mesa can do without.
OPTIONAL_EXTENSIONS = {
    "3.2 core": "-GL_ARB_viewport_array -GL_ARB_transform_feedback2",
    "ES 3.0": "-GL_OES_draw_buffers_indexed -GL_OES_viewport_array -GL_EXT_sRGB_write_control",
}
CONTEXTS = {
    "core": ("core", {}),
    "3.2 core": ("core", OLDEST | {"MESA_GL_VERSION_OVERRIDE": "3.2"}),
    "forward": ("forward", {}),
    "compatibility": ("compatibility", {}),
    "ES": ("es", {}),
    "ES 3.0": ("es", OLDEST | {"MESA_EXTENSION_OVERRIDE": NO_FLOAT_BLENDING}),
}


def build_replay(folder, *flags):
    return compile_c("cc -std=c99", folder / "replay", *flags, HERE / "replay.c", "-lglfw", "-lGL")


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    return build_replay(tmp_path_factory.mktemp("header"))


@pytest.fixture
def replay(program, tmp_path):
    def replay(steps, *arguments, env=None, program=program):
        steps.tofile(tmp_path / "steps")
        command = [program, tmp_path / "steps", *arguments]
        return subprocess.check_output(command, env=environment(env), text=True).splitlines()[-1]

    return replay


@pytest.mark.parametrize(
    "options", ["", "multisample", "no-alpha automatic", "multisample no-alpha automatic"]
)
@pytest.mark.parametrize("context", CONTEXTS)
@pytest.mark.quick("core-")
def test_some_sequences(replay, context, options):
    profile, env = CONTEXTS[context]
    steps = some_steps(f"{context} {options}")
    samples = 4 * ("multisample" in options)
    assert replay(steps, profile, *options.split(), env=env) == all_right(steps, samples=samples)


@pytest.mark.parametrize("layers", [0, 3])
@pytest.mark.quick("0")
def test_within_a_small_budget(replay, tmp_path, layers):
    program = build_replay(tmp_path, f"-DACCUMGL_BUDGET={layers * 4 * model.WIDTH * model.HEIGHT}")
    ops = [model.Op("accum", 0.03, None, (True,) * 4, seed) for seed in range(30)]
    steps = as_steps([*ops, ops[0]._replace(name="return", value=1)])
    assert replay(steps, program=program) == all_right(steps)


@pytest.mark.slow
def test_every_sequence_on_core_and_es(replay):
    for profile, env in CONTEXTS["3.2 core"], CONTEXTS["ES 3.0"]:
        assert replay(every_step(), profile, env=env) == all_right(every_step())


@pytest.mark.parametrize("profile", ["core", "es"])
@pytest.mark.slow
def test_random_programs(replay, profile):
    @settings(max_examples=12)
    @given(model.programs())
    def check(ops):
        assert replay(as_steps(ops), profile) == all_right(ops)

    check()


def test_the_replay_can_fail(replay):
    steps = some_steps("wrong")
    steps["value"][-1] = 0.5
    assert ", 1 wrong" in replay(steps)


@pytest.mark.parametrize("context", OPTIONAL_EXTENSIONS)
def test_with_no_optional_extension(replay, context):
    profile, env = CONTEXTS[context]
    steps = some_steps(context)
    env = env | {"MESA_EXTENSION_OVERRIDE": OPTIONAL_EXTENSIONS[context]}
    assert replay(steps, profile, env=env) == all_right(steps)


def test_half_floats_where_there_is_no_better_and_else_a_reason(replay):
    steps = some_steps("half")
    env = OLDEST | {"MESA_EXTENSION_OVERRIDE": "-GL_EXT_color_buffer_float"}
    assert replay(steps, "es", env=env) == all_right(steps, bits=16)
    env["MESA_EXTENSION_OVERRIDE"] += " -GL_EXT_color_buffer_half_float -GL_OES_texture_half_float"
    assert "cannot draw to float textures" in replay(steps, "es", env=env)


def test_an_old_context_is_named(replay):
    env = {"MESA_GL_VERSION_OVERRIDE": "3.1"}
    assert "no buffer: the context is 3.1" in replay(some_steps(""), "compatibility", env=env)


@pytest.mark.parametrize("profile", ["core", "es"])
@pytest.mark.slow
def test_under_the_sanitizers(replay, tmp_path, profile):
    program = build_replay(tmp_path, "-g", "-fsanitize=address,undefined", "-fno-sanitize-recover")
    steps = some_steps("sanitized")
    # The driver's leaks have no names once it is unloaded, so only ours are looked for.
    env = environment({"ASAN_OPTIONS": "exitcode=0"})
    steps.tofile(tmp_path / "steps")
    done = subprocess.run([program, "steps", profile], cwd=tmp_path, env=env, capture_output=True)
    assert done.stdout.decode().splitlines()[-1] == all_right(steps)
    assert b"accumgl.h" not in done.stderr
