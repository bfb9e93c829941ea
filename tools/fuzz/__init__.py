"""The fuzzer behind `make fuzz`."""
