import faults
import pytest
from OpenGL import GL


@pytest.mark.slow
def test_no_skip_reason_holds_on_the_usual_stack(surface):
    """A probe that always failed would skip its tests for nothing."""
    if b"Mesa 22." not in GL.glGetString(GL.GL_VERSION):
        pytest.skip("the usual stack is Mesa 22, and later versions lack some of what is probed")
    absent = faults.COMMON_FAULTS + faults.FAULTS
    assert [fault.name for fault in absent if faults.shows(fault, None)] == []


def test_a_probe_that_fails_for_another_reason_skips_nothing():
    assert faults.shows(faults.Fault("named", "", "assert False"), "a stack")
    with pytest.raises(RuntimeError, match="another reason"):
        faults.shows(faults.Fault("broken", "", "import nothing_of_the_kind"), "a stack")
