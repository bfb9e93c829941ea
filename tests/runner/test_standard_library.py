"""Under --repeatable, the standard library behaves as usual in all but the time."""

import sys

import pytest
from glut_program import run  # noqa: F401
from helpers import cli, program_text, python

pytestmark = pytest.mark.usefixtures("either_clock")

PRELUDE = program_text("preludes/standard_library.py")
SCRIPTS = {
    "timeouts": """
(box := queue.Queue(1)).put(1)
outcome(box.put, 2, timeout=0.05), box.get(), outcome(box.get, timeout=0.05)
outcome(threading.Semaphore(0).acquire, timeout=0.05), outcome(threading.Barrier(2).wait, 0.05)
threading.Thread(target=lambda: box.put(work(0.7))).start()
outcome(box.get, timeout=60)
outcome(concurrent.futures.ThreadPoolExecutor().submit(work, 0.1).result, 60)
""",
    "bare threads": """
import _thread
done = []
_thread.start_new_thread(lambda: done.append(work(0.2)), ())
time.sleep(2), print(done), outcome(_thread.start_new_thread, None, ())
""",
    "threads that spin on a clock": """
def spin(read):
    start = read()
    while read() < start + 0.05:
        pass
    print("done")
for read in time.monotonic, lambda: datetime.datetime.now().timestamp():
    (thread := threading.Thread(target=spin, args=[read])).start(), thread.join(60)
""",
    "plain locks": """
(lock := threading.Lock()).acquire()
done = []
threading.Thread(target=lambda: (lock.acquire(), done.append(work(0.2)))).start()
time.sleep(0.1), lock.release(), time.sleep(2), print(done)
""",
    "processes": """
with (condition := multiprocessing.Condition()):
    outcome(condition.wait_for, lambda: False, 0.05)
outcome(multiprocessing.Queue().get, timeout=0.05)
with multiprocessing.get_context("fork").Pool(1) as pool:
    outcome(pool.apply_async(work, [0.5]).get, 60)
""",
    "asyncio": """
async def main():
    child = await asyncio.create_subprocess_shell("sleep 0.5; echo hello", stdout=-1)
    print(await asyncio.wait_for(child.communicate(), 60))
    print(await asyncio.wait_for(asyncio.to_thread(work, 0.1), 60))
    await asyncio.wait_for(asyncio.sleep(9), 0.05)
outcome(asyncio.run, main())
""",
    "types and errors": """
for value in -1, float("nan"), float("inf"), "1", None:
    outcome(time.sleep, value)
outcome(time.clock_gettime, 12345), outcome(time.asctime, ()), outcome(time.strftime, "%Y", None)
outcome(threading.Event().wait, -1), outcome(threading.Condition().wait, 0)
now = datetime.datetime.now()
print(type(now), repr(now)[:18], pickle.dumps(now.min), time.time.__name__)
print(pickle.loads(pickle.dumps(time.time)) is time.time, datetime.date.today() == now.date())
""",
}


@pytest.mark.parametrize("name", SCRIPTS)
@pytest.mark.slow
def test_it_behaves_as_it_does_in_real_time(tmp_path, name):
    (script := tmp_path / "a.py").write_text(PRELUDE + SCRIPTS[name])
    assert cli("run", "--repeatable", script).stdout == python(script).stdout


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no clock_settime")
@pytest.mark.slow
def test_the_simulated_date_cannot_reach_the_machine(tmp_path):
    """No system lets this clock be set, so the test is harmless even when it fails."""
    (script := tmp_path / "a.py").write_text(
        "import time; time.clock_settime(time.CLOCK_MONOTONIC, 1)"
    )
    done = cli("run", "--repeatable", script, check=False)
    assert "cannot be set under --repeatable" in done.stderr


@pytest.mark.parametrize("slow", ["frame", "thread"])
@pytest.mark.parametrize("stall", ["busy_for(2.4)", "sum(range(6 * 10**7))"])
@pytest.mark.slow
def test_a_sleeping_thread_sees_the_same_clock_on_a_slow_machine(run, slow, stall):
    before = f"""count, stalls = 0, [lambda: {stall}]
def busy_for(seconds):
    end = os.times().elapsed + seconds
    while os.times().elapsed < end:
        pass
def stall(where):
    if where == {slow!r} and count > 5 and stalls:
        stalls.pop()()
def work():
    global count
    while True:
        time.sleep(0.004), stall("thread")
        count += 1
threading.Thread(target=work, daemon=True).start()"""
    done = run("--repeatable --idle 9 --frames 5", "stall('frame'), print(count)", before)
    assert done.stdout.split() == [str(n * 1000 // 60 // 4) for n in range(5)]


@pytest.mark.parametrize("kind", ["Queue", "SimpleQueue"])
@pytest.mark.quick("preloaded-SimpleQueue")
def test_a_frame_loop_that_a_sleeping_thread_feeds(run, kind):
    before = f"""import queue; box, start = queue.{kind}(), time.monotonic()
def feed():
    while True:
        time.sleep(60), box.put(1)
threading.Thread(target=feed, daemon=True).start()"""
    done = run(
        "--repeatable --idle 9 --frames 3",
        "box.get(); print(int(time.monotonic() - start))",
        before,
    )
    assert done.stdout.split() == ["60", "120", "180"]
