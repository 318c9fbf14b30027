import gc
import os
import shutil
from functools import lru_cache

import pytest
from hypothesis import settings

# Read when NumPy is first imported. The arrays are small, so more threads would only spin.
for library in ("OPENBLAS", "MKL", "OMP"):
    os.environ[f"{library}_NUM_THREADS"] = "1"

pytest.register_assert_rewrite("bending")

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

QUIET = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
QUIET += ["--disable-background-networking", "--disable-component-update"]


def pytest_addoption(parser):
    parser.addoption("--all", action="store_true", help="also run the tests that are marked `ci`")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--all"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("ci")])
        items[:] = [item for item in items if not item.get_closest_marker("ci")]


def pytest_collection_finish():
    """Modules and tests live to the end, so the search for garbage may pass them by."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)


@pytest.fixture(scope="session", autouse=True)
def room_for_every_plate():
    """A command keeps the few figures that it needs, but the tests come back to all of them."""
    from nomograms._concrete import printing

    printing._figure = lru_cache(512)(printing._figure.__wrapped__)


@pytest.fixture(scope="session")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    found = [path for name in ("chromium", "chromium-browser") if (path := shutil.which(name))]
    if not found:
        pytest.skip("Chromium is not on the PATH")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found[0], args=QUIET)


def _no_skips_in_ci(report):
    """CI installs every tool, so a skip there means that something is missing."""
    if report.skipped and os.environ.get("CI"):
        report.outcome, report.longrepr = "failed", f"skipped in CI: {report.longrepr}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return _no_skips_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return _no_skips_in_ci((yield))
