import os
import subprocess
import sys

from helpers import ROOT


def test_without_root_the_command_for_missing_packages_is_printed(tmp_path):
    fakes = {"id": "echo 1000", "dpkg-query": 'case "$4" in xvfb) ;; *) echo ok installed ;; esac'}
    for name, body in fakes.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{body}\n")
        (tmp_path / name).chmod(0o755)
    command = ["sh", ROOT / "tools/system-packages.sh", "test", sys.executable]
    env = {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert done.returncode == 1
    assert done.stderr.endswith("sudo apt-get update && sudo apt-get install -y xvfb\n")
