"""Random programs of old OpenGL, over everything that docs/facade.md lists.

A program is a list of statements, written by the grammar in grammar.txt.
"""

import math
import random
import re
from pathlib import Path

SIZE = 64


def _rules() -> dict[str, list[str]]:
    text = re.sub(r"(?m)^#.*\n|\\\n +", "", Path(__file__).with_name("grammar.txt").read_text())
    blocks = (block.strip().split("\n    ") for block in text.split("\n\n"))
    return {name.rstrip(":"): choices for name, *choices in blocks}


RULES = _rules()


class Writer(random.Random):
    def expand(self, text: str) -> str:
        while "<" in text:
            text = re.sub(r"<([^<>]*)>", lambda match: self._choose(match[1]), text)
        return text

    def _choose(self, what: str) -> str:
        if what in RULES:
            return self.expand(self.choice(RULES[what]))
        if what in ("primitive", "arrays"):
            return self.primitive() if what == "primitive" else self.arrays()
        if match := re.fullmatch(r"(-?\d+)\.\.(\d+)", what):
            return str(self.randint(int(match[1]), int(match[2])))
        if match := re.fullmatch(r"(?:(\d)x)?([-\d.]+):([-\d.]+)", what):
            reals = (
                self.uniform(float(match[2]), float(match[3])) for _ in range(int(match[1] or 1))
            )
            return ", ".join(f"{real:.3f}" for real in reals)
        return self.choice(what.split("|"))

    def outline(self, mode: str, count: int) -> list[tuple[float, ...]]:
        """Flat and convex, since GL leaves other polygons undefined."""
        x = self.uniform(-0.2, 0.2)
        y = self.uniform(-0.2, 0.2)
        tilt = self.uniform(-0.9, 0.9)
        start = self.uniform(0, 7)
        turn = self.choice([1, 1, -1]) * math.tau / max(count, 3)
        flat = [(0.6 * math.cos(a := start + i * turn), 0.6 * math.sin(a)) for i in range(count)]
        if mode.endswith(("E_STRIP", "D_STRIP")) and "LINE" not in mode:
            flat = [(i / count - 0.5, 0.5 - i % 2 + i / 50) for i in range(count)]
        return [tuple(round(c, 3) for c in (x + u, y + v, tilt * u + x)) for u, v in flat]

    def primitive(self) -> str:
        """Most give the same attributes for every vertex, as most programs do."""
        mode = self.expand("<mode>")
        regular = self.random() < 0.9
        forms = [self.choice(RULES[kind]) for kind in ("color", "normal", "texcoord", "material")]
        forms = [
            form
            for form, chance in zip(forms, (0.6, 0.5, 0.5, 0.1), strict=True)
            if self.random() < chance
        ]
        calls = [f"glBegin({mode})"]
        for point in self.outline(mode, self.randrange(2, 9)):
            calls += forms if regular else ["<attribute>"] * self.randrange(3)
            calls.append(self.choice([f"glVertex3f{point}", f"glVertex3dv({point})"]))
        return self.expand("; ".join([*calls, "glEnd()" if regular else "glEnd()  # irregular"]))

    def arrays(self) -> str:
        mode = self.expand("<mode>")
        pointer = f"glVertexPointer(3, GL_FLOAT, 0, keep({self.outline(mode, 6)}))"
        return self.expand(f"{pointer}; <other arrays>; <draw>").replace("MODE", mode)

    def statement(self) -> str:
        """Now and then with a wrong constant."""

        def wrong_constant(match: re.Match[str]) -> str:
            return "GL_PIXEL_MAP_A_TO_A" if self.random() < 0.004 else match[0]

        return re.sub(
            r"GL_(?!FLOAT|UNS|C3F|COLOR\b)\w+", wrong_constant, self.expand("<statement>")
        )

    def program(self) -> list[str]:
        lines = [self.statement() for _ in range(self.randrange(15, 40))]
        for name in self.sample([1, 2, 3], self.randrange(3)):
            start = self.randrange(len(lines))
            mode = self.expand("GL_COMPILE<||||_AND_EXECUTE>")
            body = [self.statement() for _ in range(self.randrange(1, 6))]
            body = [line for line in body if "glCall" not in line or name == 3]
            whole = [f"glNewList({name}, {mode})", *body, "glEndList()", f"glCallList({name})"]
            lines[start:start] = whole
        return lines
