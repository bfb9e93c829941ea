"""The planner, with no GL."""

from accumgl._accumulation.engine.plan import ZERO, Planner, Run
from accumgl._host.box import Box

WHOLE, CORNER = Box(0, 0, 8, 6), Box(0, 0, 2, 2)


def test_a_run_folds_into_one_pass():
    passes = []
    planner = Planner(passes.append)
    planner.add(WHOLE, 0.5)
    planner.run_for(WHOLE).weights.append(0.25)
    planner.mult(WHOLE, 0.5)
    assert passes == []
    planner.flush()
    assert passes == [Run(WHOLE, keep=0.5, bias=(0.25,) * 4, weights=[0.125])]


def test_another_box_ends_the_run_unless_it_overwrites_it():
    passes = []
    planner = Planner(passes.append)
    planner.add(CORNER, 1)
    planner.fill(WHOLE, ZERO)
    assert passes == []
    planner.add(CORNER, 1)
    assert passes == [Run(WHOLE, keep=0)]


def test_the_usual_frame_never_writes_the_buffer_but_refining_does():
    passes = []
    planner = Planner(passes.append)
    planner.fill(WHOLE, ZERO)
    planner.run_for(WHOLE).weights.append(1.0)
    assert planner.result(WHOLE).weights == [1.0]
    assert passes == []
    assert planner.result(WHOLE) == Run(WHOLE)
    assert len(passes) == 1
