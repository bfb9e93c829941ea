"""`accumgl check`: a report on this machine's driver, to paste into a bug."""

import platform

import accumgl


def _report(title: str, surface: "accumgl.Surface") -> int:
    """Print it, and return the number of failures."""
    from accumgl._cli.selftest import cases

    features = surface._context.features
    print(f"\n{title}: {features.renderer}, {features.version}")
    failures = 0
    for name, outcome in cases.run(surface):
        print(f"  {name:22}{outcome}", flush=True)
        failures += outcome.startswith("WRONG")
    return failures


def main(device: str | None) -> int:
    from accumgl._cli.selftest.case import SIZE
    from accumgl._cli.selftest.cases import MultisampledWindow, WindowWithoutAlpha, seconds_a_sample
    from accumgl._surfaces.window import NoWindowError, Window

    print(
        f"accumgl {accumgl.__version__}, Python {platform.python_version()}, {platform.platform()}"
    )
    choice = int(device) if device and device.isdecimal() else device
    with accumgl.headless(*SIZE, device=choice) as surface:
        failures = _report("headless", surface)
    with accumgl.headless(1280, 720, device=choice):
        print(f"  {'a sample at 1280x720':22}{1000 * seconds_a_sample():.2f} ms")
    windows = {
        "window": Window,
        "window without alpha": WindowWithoutAlpha,
        "multisampled window": MultisampledWindow,
    }
    for title, kind in windows.items():
        try:
            window = kind(SIZE, title="accumgl check", accum=True, samples=0)
        except NoWindowError as error:
            print(f"\n{title}: not checked, because {error.reason}")
            if kind is Window:
                break  # the others would fail for the same reason
            continue
        with window:
            failures += _report(title, window)
    print(f"\n{failures} WRONG" if failures else "\nall right")
    return int(failures > 0)
