"""The accumulation buffer, A. It needs only the standard library.

Every operation but RETURN is affine, so any run of them under one scissor box folds into

    A = keep * A + bias + sum(weights[i] * snapshots[i])

A snapshot is a copy of the colour buffer, taken by LOAD or ACCUM. The other operations only change
the numbers. One shader pass applies the whole run, and only when its result is needed.

    glAccum --> rules --> LOAD, ACCUM ------copy------> snapshots --+
                  |            |                                    |
                  |            v                                    +--> pass --> A, or the screen
                  +--> clear, ADD, MULT --> keep, bias, weights ----+      ^
                  |                                                        |
                  +--> RETURN ---------------------------------------------+

Read these five files, in this order:

1. `engine/plan.py` folds operations into a run. It makes no call to OpenGL.
2. `shaders/accumulate.frag`, beside the package, is the equation for one pixel.
3. `engine/passes.py` draws a run with that shader.
4. `engine/accumulator.py` owns A, and chooses when and where a run is drawn.
5. `rules.py` is glAccum itself: its errors, and the region that it works on.
"""
