"""Writing a demo's frames as a picture, a loop or an array."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from accumgl._files import PICTURE_FORMATS, as_image, check_output, replacing, save_picture

_LOOP_SUFFIXES = ".gif", ".webp", ".npy"


@contextmanager
def _progress_bar(frames: int) -> Iterator[Callable[[float], object]]:
    if not sys.stderr.isatty():
        yield lambda done: None
        return
    from tqdm import tqdm  # slow to import, and of no use in a pipe

    layout = "{l_bar}{bar}| {elapsed}<{remaining}"
    with tqdm(total=frames, desc="rendering", bar_format=layout, leave=False) as bar:
        yield lambda done: bar.update(done - bar.n)


def export(
    render: Callable[..., Iterable[NDArray[Any]]], frames: int, seconds: float, file: str
) -> Path:
    """Check `file`, then render into it a loop that lasts `seconds`."""
    path = check_output(file)
    suffix = path.suffix.lower()
    if frames > 1 and suffix not in _LOOP_SUFFIXES:
        raise ValueError(f"{path} holds one picture: with --frames use {', '.join(_LOOP_SUFFIXES)}")
    with _progress_bar(frames) as progress:
        pictures = list(render(frames, linear=suffix == ".npy", progress=progress))
    if suffix == ".npy":
        with replacing(path) as stream:
            np.save(stream, pictures[0] if frames == 1 else np.stack(pictures))
    elif frames == 1:
        save_picture(pictures[0], path)
    else:
        kind = PICTURE_FORMATS[suffix]
        first, *rest = (as_image(picture[..., :3], kind) for picture in pictures)
        duration = max(20, round(1000 * seconds / frames))  # browsers slow faster GIFs down
        options = {"append_images": rest, "duration": duration, "loop": 0, "quality": 90}
        with replacing(path) as stream:
            first.save(stream, kind, save_all=True, **options)
    return path
