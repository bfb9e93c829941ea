"""What has been released stays: names, arguments, defaults, flags and the values of samples(n).

released.json may only gain entries.
"""

import dataclasses
import hashlib
import inspect
import json
import re
from pathlib import Path

import numpy as np
import pytest
from helpers import cli

import accumgl
import accumgl.gl
import accumgl.glu
from accumgl._cli.main import parse

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


def parameters(function):
    return [
        [p.name, p.kind.name, *([] if p.default is p.empty else [repr(p.default)])]
        for p in inspect.signature(function).parameters.values()
    ]


def find(name):
    owner, _, member = name.partition(".")
    return getattr(getattr(accumgl, owner), member) if member else getattr(accumgl, owner)


@pytest.mark.parametrize("name", RELEASED["names"])
def test_a_name_keeps_its_arguments_and_defaults(name):
    assert name.partition(".")[0] in accumgl.__all__
    value, old = find(name), RELEASED["names"][name]
    if old is not None:
        new = parameters(value)
        assert [p for p in new if p in old] == old
        positional = [p for p in old if p[1] != "KEYWORD_ONLY"]
        assert new[: len(positional)] == positional
        assert all(len(p) == 3 for p in new if p not in old), "a new argument needs a default"


def test_exceptions_keep_their_bases():
    for name, bases in RELEASED["exceptions"].items():
        assert {kind.__name__ for kind in find(name).__mro__} >= set(bases)


@pytest.mark.parametrize("module", ["gl", "glu"])
def test_the_old_names_stay(module):
    """They are PyOpenGL's, which the facade's tests hold them against, and these."""
    assert set(RELEASED[module].split()) <= set(getattr(accumgl, module).__all__)


@pytest.mark.parametrize("line", RELEASED["commands"])
def test_a_command_line_means_what_it_did(line):
    options = json.loads(json.dumps(vars(parse(line.split())), default=str))
    old = RELEASED["commands"][line]
    assert {name: options[name] for name in old} == old


def test_the_demos_stay():
    assert set(RELEASED["demos"]) <= set(re.findall(r"^\S+", cli("demo").stdout, re.M))


def digest(call):
    table = [np.hstack(dataclasses.astuple(sample)) for sample in eval("accumgl." + call)]
    # Rounded, because sines differ in the last bit between machines.
    return hashlib.sha256(np.rint(np.array(table) * 3e7).astype("<i8")).hexdigest()[:16]


@pytest.mark.parametrize("call", RELEASED["samples"])
def test_samples_keep_their_values(call):
    assert digest(call) == RELEASED["samples"][call]


def test_the_version():
    assert re.fullmatch(r"\d+\.\d+\.\d+", accumgl.__version__)
    assert cli("--version").stdout == f"accumgl {accumgl.__version__}\n"
