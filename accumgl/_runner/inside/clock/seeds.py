"""Random numbers: generators that would take their seed from the system get 0, 1, 2 and so on."""

import itertools
import random
import sys
from typing import Any

from accumgl._patches import Function, Patches, around


def fix(patches: Patches) -> None:
    seeds = itertools.count()

    def seed(original: Function, generator: Any, a: Any = None, *args: Any, **kwargs: Any) -> None:
        original(generator, next(seeds) if a is None else a, *args, **kwargs)

    def seed_numpy() -> None:
        source = sys.modules.get("numpy.random.bit_generator")
        if source and patches.first_time(source):
            entropy = itertools.count(1)
            patches.set(source, "randbits", lambda bits: next(entropy))
            sys.modules["numpy.random"].seed(0)

    patches.wrap(random.Random, "seed", around(seed))
    patches.set(random, "seed", vars(random)["_inst"].seed)
    random.seed()
    patches.after_import("numpy", seed_numpy)
