"""The demos, shipped as `accumgl.demos`. They are examples to read and copy, not an API.

Each has `scene(ctx)`, which gives a `draw`; `camera(time)`; and `OPTIONS` for `render`, `record`
and `show`. Its animation loops after `LOOP` seconds. Some have `own_loop(ctx, samples)`, whose
`draw` accumulates a whole picture by itself.
"""
