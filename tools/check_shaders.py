"""Runs every variant of every shader through glslang, the reference compiler.

A variant is one way through a shader's #if lines. Its other switches only feed expressions.
"""

import itertools
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from accumgl._host.program import source

ROOT = Path(__file__).parent.parent
STAGES = "vert", "geom", "frag"
# The values of the switches that #if compares with more than 0 and 1.
VALUES = {
    "ALPHA_PASSES": (0, 7),
    "DECODING": (0, 1, 2, 3),
    "ENCODING": (0, 1, 2),
    "LAYOUT": (0, 1, 2, 3),
    "OUTLINE": (0, 1, 2),
    "VERTEX_SOURCE": (0, 1, 2, 3),
}
DEMO_FLOATS = "TILE_SIZE", "GLOSS", "HAZE"
# glslang does not know this extension of desktop OpenGL, so `inout` becomes `out`.
FETCH = "#extension GL_EXT_shader_framebuffer_fetch : require"


def upper_case_names(text: str) -> set[str]:
    return set(re.findall(r"\b(?!GL_)[A-Z][A-Z_]+\b", text))


def undeclared_names(code: str) -> set[str]:
    declared = re.findall(r"(?:#define|const \w+) (\w+)", code) + re.findall(r"(\w+) = ", code)
    return upper_case_names(code) - set(declared)


def variants(text: str) -> Iterator[dict[str, int]]:
    code = re.sub(r"//.*", "", text)
    macros = dict(re.findall(r"#define (\w+) (.*)", code))
    conditions = ", ".join(re.findall(r"#(?:el)?if (.*)", code))
    conditions = re.sub(r"\w+", lambda name: macros.get(name[0], name[0]), conditions)
    for glsl, python in ("&&", "and"), (r"\|\|", "or"), ("!(?!=)", "not "):
        conditions = re.sub(glsl, python, conditions)
    outcomes = compile(f"[{conditions}]", "#if", "eval")
    seen = set()
    others = dict.fromkeys(undeclared_names(code), 1)
    switches = sorted(upper_case_names(conditions))
    for values in itertools.product(*(VALUES.get(name, (0, 1)) for name in switches)):
        defines = dict(zip(switches, values, strict=True))
        if (way := tuple(map(bool, eval(outcomes, dict(defines))))) not in seen:
            seen.add(way)
            yield others | defines


def demo_source(path: Path) -> str:
    """The demos compile their constants in. Any values of the right type will do."""
    version, body = path.read_text().split("\n", 1)
    names = undeclared_names(re.sub(r"//.*", "", body))
    values = (f"#define {n} {'1.0' if n in DEMO_FLOATS else 'vec3(1.0)'}" for n in names)
    return "\n".join([version, *values, body])


def errors(files: list[Path]) -> str:
    done = subprocess.run(["glslangValidator", *files], capture_output=True, text=True)
    lines = sorted({line for line in done.stdout.splitlines() if "ERROR" in line})
    return "\n".join(lines or ["glslang failed"]) if done.returncode else ""


def main() -> int:
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        groups: dict[str, list[Path]] = {"demos": []}
        for path in (ROOT / "demos/shaders").iterdir():
            (file := Path(folder, path.name)).write_text(demo_source(path))
            groups["demos"].append(file)
        for path in (path for stage in STAGES for path in ROOT.glob(f"shaders/*.{stage}")):
            for number, defines in enumerate(variants(path.read_text())):
                text = source(path.name, defines).replace(FETCH, "").replace(") inout", ") out")
                (file := Path(folder, f"{number}.{path.name}")).write_text(text)
                groups.setdefault(f"{path.name}, part {number // 512}", []).append(file)
        found = dict(zip(groups, pool.map(errors, groups.values()), strict=True))
    for name in filter(found.get, found):
        print(f"{name}:\n{found[name]}")
    print(f"glslang has read {sum(map(len, groups.values()))} shaders")
    return int(any(found.values()))


if __name__ == "__main__":
    sys.exit(main())
