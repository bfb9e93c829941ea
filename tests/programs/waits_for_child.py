"""Prints how far the clock moves while it waits for a child, beside a thread that ticks."""

import os
import subprocess
import threading
import time


def tick():
    while True:
        time.sleep(0.01)


threading.Thread(target=tick, daemon=True).start()
for wait in (
    lambda: os.system("sleep 2.5"),
    lambda: subprocess.run(["sleep", "0.5"], capture_output=True),
    lambda: os.popen("sleep 2.5").read(),
):
    start = time.monotonic()
    wait()
    print(time.monotonic() - start)
