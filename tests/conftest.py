import inspect
import shutil
import signal
from pathlib import Path

import pytest
from hypothesis import settings

import clutchwork
from clutchwork import checking

DESIGNS = Path(__file__).parents[1] / "designs"

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


# A shell starts a background job with Ctrl-C ignored, and the commands under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session", autouse=True)
def empty_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CLUTCHWORK_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def patched_code_shares_no_check(request, monkeypatch):
    """The cache knows nothing of a patch. It must neither hide one, nor keep what one did."""
    if "monkeypatch" in inspect.signature(request.function).parameters:
        key_of = checking._key_of
        monkeypatch.setattr(checking, "_key_of", lambda *given: (request.node.nodeid, key_of(*given)))


@pytest.fixture
def browser(request):
    """Opens a file in headless Chromium, and fails on any console error or request beyond the disk.

    Its parameter may give Chromium's `args`, or turn `scripts` off.
    """
    if (chromium := shutil.which("chromium")) is None:
        pytest.skip("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    options = {"args": ["--enable-unsafe-swiftshader"], "scripts": True} | getattr(request, "param", {})
    faults = []
    with sync_playwright() as playwright:
        started = playwright.chromium.launch(executable_path=chromium, args=options["args"])
        page = started.new_context(offline=True, java_script_enabled=options["scripts"]).new_page()
        page.on("console", lambda message: message.type == "error" and faults.append(message.text))
        page.on("pageerror", faults.append)
        page.on(
            "request", lambda request: request.url.startswith(("file:", "data:", "blob:")) or faults.append(request)
        )
        yield lambda file: page.goto(file.as_uri()) and page
        started.close()
    assert faults == []


@pytest.fixture(scope="session")
def starter():
    return clutchwork.load_design(DESIGNS / "starter.toml")


@pytest.fixture(scope="session")
def limiter():
    return clutchwork.load_design(DESIGNS / "limiter.toml")
