"""The real server as docs/running.md sets it up behind an HTTPS proxy. The tests play the proxy."""

import gzip
import re
import socket
import subprocess
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest

from grading.exercise.builtin import builtin_files
from tests import server
from tests.samples import ROOT
from torquebook import deployment, network
from torquebook.console import Failure

PUBLIC = "https://book.example.edu"
FROM_THE_PROXY = {"Host": "book.example.edu", "X-Forwarded-Proto": "https", "X-Forwarded-For": "203.0.113.9"}


@pytest.fixture(scope="module")
def data(tmp_path_factory):
    return tmp_path_factory.mktemp("deployed") / "data"


@pytest.fixture(scope="module")
def deployed(data):
    with server.serving(data, TORQUEBOOK_URL=PUBLIC, TORQUEBOOK_LOG_REQUESTS="1") as address:
        yield address


def ask(address, path, form=None, **headers):
    connection = HTTPConnection(urlsplit(address).netloc, timeout=60)
    kind = {"Content-Type": "application/x-www-form-urlencoded"} if form else {}
    connection.request("POST" if form else "GET", path, form and urlencode(form), FROM_THE_PROXY | kind | headers)
    response = connection.getresponse()
    response.body = response.read()
    connection.close()
    return response


def fill_in(address, path, form, action=None, **headers):
    page = ask(address, path)
    cookies = "; ".join(each.partition(";")[0] for each in page.headers.get_all("Set-Cookie"))
    hidden = dict(re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', page.body.decode()))
    return ask(address, action or path, hidden | form, Cookie=cookies, **(headers or {"Origin": PUBLIC}))


def test_djangos_deployment_check_is_clean(data):
    settings = server.environment(data) | {"TORQUEBOOK_URL": PUBLIC}
    result = subprocess.run([*server.COMMAND, "check", "--deploy"], env=settings, capture_output=True, text=True)
    assert result.stdout + result.stderr == "System check identified no issues (0 silenced).\n"


def test_a_form_is_taken_through_the_proxy_and_its_cookies_never_travel_in_the_clear(deployed):
    form = {"name": "Ann", "username": "ann", "new_password": "gear-train-9", "repeated_password": "gear-train-9"}
    assert fill_in(deployed, "/en/sign-up/", form, Origin="http://book.example.edu").status == 403
    response = fill_in(deployed, "/en/sign-up/", form)
    assert (response.status, response.headers["Location"]) == (302, "/en/courses/")
    secure = {each.partition("=")[0] for each in response.headers.get_all("Set-Cookie") if "; Secure" in each}
    assert secure >= {"sessionid", "csrftoken", "torquebook_visitor"}
    assert "max-age=31536000" in response.headers["Strict-Transport-Security"]


def test_plain_http_is_sent_to_https_except_for_health(deployed):
    plain = {"X-Forwarded-Proto": "http"}
    assert ask(deployed, "/en/", **plain).headers["Location"] == f"{PUBLIC}/en/"
    assert ask(deployed, "/health", Host="10.0.0.7:8000", **plain).body == b"ok\n"


def test_the_log_says_what_happened_and_holds_no_secret(deployed, data):
    exercise = "/en/exercises/cone-power/"
    fill_in(deployed, "/en/sign-in/", {"username": "hush-name", "password": "hush-password"})
    fill_in(deployed, exercise, {"answer-T": "hush-answer"}, f"{exercise}check/")
    fill_in(deployed, "/en/sign-in/", {"username": "ann"}, Referer="https://other.example/slip/?code=hush")
    for path in ("/en/slip/?code=hush", "/en/reset/MQ/hush/", "/reset/MQ/hush", "/en/reset/MQ/hush/more"):
        ask(deployed, path)
        ask(deployed, path, {"new_password": "hush"})
        ask(deployed, path, Host="other.example")
    log = server.printed(data, deployed)
    assert re.search(r"POST check 302 \d+ms user=- from=203\.0\.113\.9\n", log)
    for useful in ("GET reset 404", "Referer checking failed", "DisallowedHost"):
        assert useful in log
    assert "hush" not in log


def test_every_exercise_page_is_under_50_kb_with_its_stylesheet_and_static_files_are_kept_for_good(deployed):
    def compressed(path):
        response = ask(deployed, path, **{"Accept-Encoding": "gzip"})
        assert response.status == 200
        return response

    pages = [compressed(f"/fa/exercises/{name}/").body for name in builtin_files()]
    used = {path for page in pages for path in re.findall(r'"(/static/[^"]+)"', gzip.decompress(page).decode())}
    files = {path: compressed(path) for path in used}
    sheets = [response.body for path, response in files.items() if path.endswith(".css")]
    fonts = re.findall(r'url\("(fonts/[^"]+)"\)', "".join(gzip.decompress(sheet).decode() for sheet in sheets))
    assert fonts
    assert max(map(len, pages)) + sum(map(len, sheets)) < 50_000
    assert {files[path].headers["Content-Encoding"] for path in used if path.endswith((".css", ".js"))} == {"gzip"}
    for response in (*files.values(), *(compressed(f"/static/courses/{font}") for font in fonts)):
        assert response.headers["Cache-Control"] == "max-age=315360000, public, immutable"


@pytest.mark.parametrize(
    ("written", "meant"),
    [("HTTPS://Book.Example.edu:443/", PUBLIC), ("http://[::1]:8000", "http://[::1]:8000"), (" ", "")],
)
def test_the_public_address_is_written_as_a_browser_would(monkeypatch, written, meant):
    monkeypatch.setenv("TORQUEBOOK_URL", written)
    assert deployment.site_url() == meant


@pytest.mark.parametrize("written", ["book.example.edu", f"{PUBLIC}/book", f"{PUBLIC}:x", "ftp://a", "https://a..b"])
def test_a_malformed_public_address_is_refused(monkeypatch, written):
    monkeypatch.setenv("TORQUEBOOK_URL", written)
    with pytest.raises(Failure):
        deployment.site_url()


@pytest.mark.parametrize("name", ["TORQUEBOOK_PROXIES", "TORQUEBOOK_VISITOR_DAYS"])
def test_a_malformed_setting_stops_the_server_with_one_line(tmp_path, name):
    command = [*server.COMMAND, "serve", "--port", str(server.free_port())]
    settings = server.environment(tmp_path) | {name: "yes"}
    result = subprocess.run(command, env=settings, capture_output=True, text=True, timeout=60)
    assert re.fullmatch(f"torquebook: The setting {name} cannot be read.*\n", result.stderr)


def test_without_an_https_address_no_proxy_is_believed(monkeypatch):
    monkeypatch.delenv("TORQUEBOOK_PROXIES", raising=False)
    assert deployment.trusted_proxies("") == deployment.trusted_proxies("http://192.168.1.20:8000") == []


def test_the_address_for_a_classroom_is_that_of_a_real_network_card():
    loopback, container, unplugged = ("lo", "127.0.0.1"), ("docker0", "172.17.0.1"), ("eth0", "169.254.3.4")
    assert network.likeliest([loopback, container, unplugged, ("wlan0", "192.168.1.20")]) == "192.168.1.20"
    assert network.likeliest([loopback]) is None
    # Only an address of this computer can be bound.
    socket.create_server((network.network_address(), 0)).close()


def test_the_table_of_settings_names_every_variable_that_is_read():
    code = "".join(path.read_text() for folder in ("torquebook", "courses") for path in (ROOT / folder).rglob("*.py"))
    read = set(re.findall(r'"(TORQUEBOOK_[A-Z_]+|DATABASE_URL)"', code)) - {"TORQUEBOOK_STATIC"}
    assert set(re.findall(r"^\| `([A-Z_]+)` \|", (ROOT / "docs/running.md").read_text(), re.M)) == read
