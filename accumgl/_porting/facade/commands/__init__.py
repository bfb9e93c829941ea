"""The commands, a file for each topic. Importing this package fills the table."""

from accumgl._porting.facade.commands import (
    accum,
    arrays,
    attributes,
    buffers,
    glu,
    glut,
    immediate,
    lighting,
    lists,
    matrices,
    passthrough,
    planes,
    quadrics,
    queries,
    raster,
    styles,
    switches,
    texturing,
)

passthrough.fill_table()

__all__ = [
    "accum",
    "arrays",
    "attributes",
    "buffers",
    "glu",
    "glut",
    "immediate",
    "lighting",
    "lists",
    "matrices",
    "planes",
    "quadrics",
    "queries",
    "raster",
    "styles",
    "switches",
    "texturing",
]
