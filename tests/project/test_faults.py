import faults
import pytest


@pytest.mark.slow
def test_no_skip_reason_holds_on_the_usual_stack(display):
    """A probe that always failed would skip its tests for nothing."""
    assert [fault.name for fault in faults.FAULTS if faults.shows(fault)] == []
