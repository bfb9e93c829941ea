"""Under the C clock no wait ends early, and none misses its wake-up."""

import subprocess

import pytest
from helpers import cli, environment

from accumgl._runner.preload.environment import library

SCENARIOS = "expires", "sleep", "work", "signal", "timers", "many signals"


def check_scenario(command, clock, scenario):
    def run(env):
        return subprocess.run(
            [*command, scenario], env=environment(env), capture_output=True, text=True, timeout=40
        )

    alone = run({})
    ours = run({"LD_PRELOAD": str(clock)})
    assert (ours.returncode, ours.stdout) == (0, alone.stdout), ours.stderr
    assert alone.stdout and "crashed" not in alone.stdout
    # On our clock each takes exactly its time. Work takes none.
    milliseconds = dict(line.split() for line in ours.stderr.splitlines())
    refused = {"bad_clock", "thread_clock", "bad_time"}
    allowed = {"expires": {"30"}, "sleep": {"10"}, "work": {"0"}, "signal": {"10", "210"}}
    if scenario in allowed:
        assert len(milliseconds) > 25
        assert {milliseconds[name] for name in milliseconds.keys() - refused} == allowed[scenario]


@pytest.mark.parametrize("scenario", SCENARIOS)
@pytest.mark.quick("sleep")
def test_every_timed_call_does_what_it_does_alone(build, scenario):
    check_scenario([build("waits.c", "gl", "-pthread")], library("clock"), scenario)


@pytest.mark.slow
def test_the_timed_waits_of_cpp(build):
    program = build("waits.cpp", "gl", "-std=c++20")
    alone = subprocess.check_output([program], text=True)
    assert cli("run", "--repeatable", program).stdout == alone
    assert [line.split()[1:] for line in alone.splitlines()] == [["1", "0"], ["0", "1"]] * 4


def test_a_programs_global_named_like_a_libc_function_does_not_reach_our_python(display, build):
    program = build("globals.c", "glfw3 gl", "-rdynamic", "-fno-builtin", "-Wno-error")
    assert cli("run", "--frames", 2, program).stdout == "51 7 8\n" * 2


@pytest.mark.parametrize("name", ["shim", "clock"])
def test_the_libraries_name_no_folder_of_the_machine_that_built_them(name):
    section = subprocess.check_output(["readelf", "--dynamic", library(name)], text=True)
    assert "NEEDED" in section and "PATH" not in section
