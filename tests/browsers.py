"""Opening a page, and reading what it prints in Chromium and in Firefox."""

import contextlib
import json
import os
import re
import signal
import subprocess
import threading

from helpers import environment

PAGE = """<canvas id="canvas"></canvas><pre id="report"></pre>
<script>
function say(line) { report.append(line + "\\n"); window.dump?.("page: " + line + "\\n") }
window.onerror = message => { say(message); say("end") };
var Module = {arguments: %s, canvas, print: say, postRun: [() => say("end")]};
%s
</script>
<script src="program.js"></script>"""
FIREFOX_SETTINGS = {
    "webgl.force-enabled": True,
    "gfx.x11-egl.force-enabled": True,
    "browser.dom.window.dump.enabled": True,
    "dom.max_script_run_time": 0,
    "datareporting.policy.dataSubmissionEnabled": False,
    "toolkit.telemetry.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}
BROWSERS = "chromium", "firefox", "firefox-es"


def chromium(folder, *arguments):
    options = [
        *("--headless", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"),
        *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
        "--enable-features=WebAssemblyUnlimitedSyncCompilation",  # the steps make ours large
        *("--no-first-run", f"--user-data-dir={folder}/profile"),
    ]
    if os.geteuid() == 0:  # Chromium has no sandbox for root, and refuses to start
        options.append("--no-sandbox")
    command = ["chromium", *options, *arguments]
    return subprocess.run(command, capture_output=True, text=True, timeout=300).stdout


def firefox(folder, page, uses_es):
    (profile := folder / "firefox").mkdir()
    settings = FIREFOX_SETTINGS | {"gfx.egl.prefer-gles.enabled": uses_es}
    (profile / "user.js").write_text(
        "".join(f'user_pref("{name}", {json.dumps(value)});\n' for name, value in settings.items())
    )
    command = "firefox-esr", "--offline", "--no-remote", "--profile", profile, page.as_uri()
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL, "start_new_session": True}
    with subprocess.Popen(
        command, env=environment({"HOME": str(folder)}), text=True, **options
    ) as process:

        def stop():
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        (timer := threading.Timer(100, stop)).start()
        lines = []
        for line in process.stdout:
            lines += re.findall(r"^page: (.*)", line)
            if "end" in lines:
                break
        timer.cancel()
        stop()
    return lines


def printed(browser, built, folder, *arguments, script=""):
    """The lines that a built program prints. `script` runs before it."""
    (folder / "program.js").write_bytes((built / "program.js").read_bytes())
    (page := folder / "index.html").write_text(PAGE % (json.dumps(arguments), script))
    if browser == "chromium":
        document = chromium(folder, "--dump-dom", page.as_uri())
        lines = re.search(r'<pre id="report">(.*?)</pre>', document, re.S)[1].splitlines()
    else:
        lines = firefox(folder, page, uses_es=browser == "firefox-es")
    assert lines[-1:] == ["end"], lines
    return lines[:-1]
