import os
import re
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.buttons import press
from tests.server import printed, serving

_NAMES = ("chromium", "chromium-browser", "google-chrome")


@pytest.fixture(scope="module")
def browser():
    path = next(filter(None, map(shutil.which, [os.environ.get("CHROMIUM", "chromium"), *_NAMES])), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed, so no browser test can run.")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        yield browser
        browser.close()


@pytest.fixture(scope="module")
def data_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("browser") / "data"


@pytest.fixture(scope="module")
def site(request, data_folder):
    with serving(data_folder, options=["--demo"] if request.node.get_closest_marker("demo") else []) as address:
        yield address


@pytest.fixture
def phone(browser, site):
    """Opens a 360 px page. The test fails on any script error, policy violation or request to another host."""
    contexts, trouble = [], []

    def open_page(**options):
        contexts.append(browser.new_context(base_url=site, viewport={"width": 360, "height": 740}, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("console", lambda message: "Content Security Policy" in message.text and trouble.append(message.text))
        page.on("request", lambda request: request.url.startswith(site) or trouble.append(request.url))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert trouble == []


@pytest.fixture
def sign_in(site, data_folder):
    """As one of the demo's people, on the form that is open, if one is."""

    def as_person(page, username):
        if page.url == "about:blank":
            page.goto("/en/sign-in/")
        page.fill("#id_username", username)
        page.fill("#id_password", re.search(rf"{username} +(\w+)", printed(data_folder, site))[1])
        with page.expect_navigation():
            page.press("#id_password", "Enter")
        return page

    return as_person


@pytest.fixture
def administrator(phone, site, data_folder):
    """A page signed in by the one-time link, so for one test of a file."""
    page, password = phone(), "a long enough password"
    page.goto(re.search(r"/slip/\?code=\d+", printed(data_folder, site))[0])
    typed = {"name": "Root", "username": "root", "new_password": password, "repeated_password": password}
    for field, text in typed.items():
        page.fill(f"#id_{field}", text)
    press(page, "main .primary")
    return page
