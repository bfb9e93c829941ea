"""The preloaded library does not disturb the program, and says so where it cannot work."""

import shutil
import signal
import subprocess
import sys

import pytest
from helpers import NO_DISPLAY, ROOT, cli, environment, python, running

from accumgl._runner.preload.environment import libpython


@pytest.fixture
def program_under_test(build):
    return build("side_effects.c", "egl gl")


@pytest.mark.parametrize(("case", "count"), [("threads", 8), ("fork", 3)])
@pytest.mark.slow
def test_threads_and_children_get_the_buffer(program_under_test, case, count):
    done = cli("run", program_under_test, case, env=NO_DISPLAY)
    assert (done.stdout.split(), done.stderr) == (["51"] * count, "")


def test_arguments_and_the_exit_code_are_the_programs(program_under_test):
    done = cli("run", program_under_test, "once", "a b", "-h", check=False)
    assert (done.returncode, done.stdout) == (2, "51\na b\n-h\n")


@pytest.mark.parametrize("locale", ["C.UTF-8", "POSIX"])
@pytest.mark.parametrize("options", [[], ["--frames", 1]], ids=["alone", "supervised"])
@pytest.mark.quick("alone-C.UTF-8")
def test_signal_handlers_and_the_locale_stay(program_under_test, locale, options):
    env = {"LANG": locale, "LC_ALL": None, "LC_CTYPE": None}
    hostile = (
        "env",
        "PYTHONHOME=/nowhere",
        "PYTHONPATH=/nowhere",
        program_under_test,
        "surroundings",
    )
    plain = subprocess.check_output(hostile, env=environment(env), text=True).split()
    ours = cli("run", *options, *hostile, env=env, check=False).stdout.split()
    assert ours == [plain[0], "51", plain[2]]


@pytest.mark.parametrize("options", [[], ["--frames", "1"]], ids=["alone", "supervised"])
def test_ctrl_c_ends_the_program(program_under_test, options):
    command = [sys.executable, "-m", "accumgl", "run", *options, program_under_test, "forever"]
    with running(command, stdout=subprocess.PIPE, start_new_session=True) as process:
        assert process.stdout.readline() == b"51\n"
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT


@pytest.mark.slow
def test_an_idle_program_is_stopped(display, build, tmp_path):
    player = build("player.c", "glfw3 gl")
    script = f'(echo "cover 0.2"; echo "resize 9 9"; exec cat) | "{player}"'
    options = "--idle", "1", "--screenshot", tmp_path / "a.png"
    command = [sys.executable, "-m", "accumgl", "run", *options]
    with running([*command, "sh", "-c", script], stdin=subprocess.PIPE) as process:
        assert process.wait(60) == 0
    assert (tmp_path / "a.png").exists()


def test_rtld_next_counts_from_the_program(program_under_test):
    assert cli("run", program_under_test, "next").stdout == "1\n"


@pytest.mark.parametrize(
    ("story", "results", "message"),
    [
        ("Py_Initialize accumulate PyEval_SaveThread accumulate", "51 51", ""),
        ("accumulate Py_Initialize accumulate", "0 51", "not running"),
        (
            "Py_Initialize accumulate Py_Finalize accumulate Py_Initialize accumulate",
            "51 0 0",
            "final",
        ),
    ],
)
@pytest.mark.slow
def test_a_host_that_embeds_python(program_under_test, story, results, message):
    host = "env", f"PYTHONHOME={sys.base_prefix}", program_under_test
    done = cli("run", *host, "embed", libpython(), *story.split())
    assert done.stdout.split() == results.split()
    assert message in done.stderr
    assert done.stderr.count("\n") == bool(message)


def compiled(folder, code, *flags):
    subprocess.run(
        ["cc", "-xc", "-", "-o", folder / "made", *flags], input=code.encode(), check=True
    )
    return folder / "made"


def test_a_host_whose_python_is_too_old(program_under_test, tmp_path):
    code = 'char *Py_GetVersion(void) { return "2.7.18"; } int Py_IsInitialized(void) { return 1; }'
    done = cli(
        "run",
        program_under_test,
        "embed",
        compiled(tmp_path, code, "-shared", "-fPIC"),
        "accumulate",
    )
    assert (done.stdout, done.stderr.count("\n")) == ("0\n", 1)
    assert "older than 3.10" in done.stderr


@pytest.mark.slow
def test_python_itself_as_the_program(display):
    script = "import sys; sys.path[0] = sys.argv[1]; import bars, with_glfw"
    assert not cli(
        "run", "--frames", 2, sys.executable, "-c", script, ROOT / "tests/programs"
    ).stderr


def test_an_old_context_keeps_the_drivers_glaccum(program_under_test):
    done = cli("run", program_under_test, "once", env={"MESA_GL_VERSION_OVERRIDE": "2.1"})
    assert (done.stdout, done.stderr.count("\n")) == ("0\n", 1)
    assert "older than OpenGL 3.3" in done.stderr


@pytest.mark.parametrize("kind", ["static", "setuid", "32-bit", "--core", "chmod"])
def test_what_cannot_work_is_refused_before_it_starts(program_under_test, tmp_path, kind):
    program = shutil.copy(program_under_test, tmp_path / "made")
    if kind == "static":
        compiled(tmp_path, 'int puts(const char *); int main() { puts("ran"); }', "-static")
    elif kind == "32-bit":
        program.write_bytes(b"\x7fELF\1" + program.read_bytes()[5:])
    program.chmod({"setuid": 0o4755, "chmod": 0o644}.get(kind, 0o755))
    done = cli("run", *[kind] * kind.startswith("--"), program, "once", check=False)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (1, "", 1)
    assert kind in done.stderr


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("sys.platform = 'darwin'", "only on Linux"),
        ("sysconfig.get_config_vars()['LDVERSION'] = '9.9'", "apt-get install libpython9.9"),
    ],
)
def test_a_machine_that_cannot_preload_says_what_to_do(program_under_test, change, message):
    code = (
        f"import sys, sysconfig; from accumgl._cli.main import main; {change}; main(sys.argv[1:])"
    )
    done = python("-c", code, "run", program_under_test, "once")
    assert (done.stdout, done.stderr.count("\n")) == ("", 1)
    assert message in done.stderr


def test_a_python_script_stays_one_whatever_its_first_line(tmp_path):
    (script := tmp_path / "old").write_text(
        "#!/bin/sh\nimport sys; print('accumgl' in sys.modules)"
    )
    script.chmod(0o755)
    assert cli("run", script).stdout == "True\n"


@pytest.mark.parametrize("bits", ["0", "16"])
@pytest.mark.slow
def test_an_osmesa_context_keeps_the_drivers_bits_and_buffer(build, bits):
    program = build("osmesa.c", "osmesa")
    alone = subprocess.check_output([program, bits], text=True)
    assert cli("run", program, bits).stdout == alone


@pytest.mark.parametrize("options", [["--repeatable"], []], ids=str)
def test_a_sanitizer_may_call_us_while_it_starts(build, options):
    program = build("early_lookup.c", "gl", "-rdynamic", "-D_GNU_SOURCE")
    assert cli("run", *options, program).stdout == "started\n"
