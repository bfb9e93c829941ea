"""The self-test behind `accumgl check`: glAccum on this driver, compared with sums in float64."""
