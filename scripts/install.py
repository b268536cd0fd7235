"""Install the checkout into the running environment: install.py REQUIREMENT.

uv does it several times faster than pip, but reads none of pip's configuration. So pip fetches uv,
and its settings are handed on. Pip does it all if one of them has no equal in uv, or if uv fails.
Neither compiles the packages to bytecode: Python does that for the few modules that get imported.
"""

import ast
import os
import subprocess
import sys

OWN_PIP = [sys.executable, "-m", "pip"]
# That of the Python behind the environment, which saves setting up a pip first.
BASE_PIP = [getattr(sys, "_base_executable", sys.executable), "-m", "pip", "--python", sys.executable]
INSTALL = ["install", "--disable-pip-version-check", "--no-compile"]
UV_VARIABLES = {
    "index-url": "UV_DEFAULT_INDEX",
    "extra-index-url": "UV_INDEX",
    "find-links": "UV_FIND_LINKS",
    "constraint": "UV_CONSTRAINT",
    "trusted-host": "UV_INSECURE_HOST",
    "cert": "SSL_CERT_FILE",
    "proxy": "ALL_PROXY",
    "timeout": "UV_HTTP_TIMEOUT",
    "default-timeout": "UV_HTTP_TIMEOUT",
    "retries": "UV_HTTP_RETRIES",
}
# These decide neither what is installed nor where it comes from.
HARMLESS = {
    *("break-system-packages", "cache-dir", "config-file", "disable-pip-version-check", "no-cache-dir"),
    *("no-color", "no-input", "progress-bar", "quiet", "require-virtualenv", "root-user-action", "verbose"),
}


def pip_settings(listing: str) -> dict[str, str]:
    """What holds for `pip install`, from the output of `pip config list`."""
    entries = [line.partition("=") for line in listing.splitlines()]
    return {
        name.removeprefix(section): ast.literal_eval(value)
        for section in ("global.", "install.", ":env:.")
        for name, _, value in entries
        if name.startswith(section)
    }


def uv_variables(settings: dict[str, str]) -> dict[str, str] | None:
    """The same settings for uv, or None if it cannot follow them."""
    if settings.keys() - UV_VARIABLES.keys() - HARMLESS:
        return None
    variables = {
        UV_VARIABLES[name]: ("," if name == "find-links" else " ").join(value.split())
        for name, value in settings.items()
        if name in UV_VARIABLES
    }
    return variables | {"UV_INDEX_STRATEGY": "unsafe-best-match"}  # as pip chooses among indexes


def find_pip() -> tuple[list[str], dict[str, str]]:
    """A pip that installs into this environment, and its settings."""
    for pip in (OWN_PIP, BASE_PIP):
        listing = subprocess.run([*pip, "config", "list"], capture_output=True, text=True)
        if not listing.returncode:
            return pip, pip_settings(listing.stdout)
    subprocess.run([sys.executable, "-m", "ensurepip", "--default-pip"], check=True)
    return OWN_PIP, pip_settings(subprocess.check_output([*OWN_PIP, "config", "list"], text=True))


def install(requirement: str) -> int:
    wanted = ["pip", "--editable", requirement]
    pip, settings = find_pip()
    if variables := uv_variables(settings):
        print("Fetching the installer, uv.", flush=True)
        uv = [sys.executable, "-m", "uv", "pip", "install", "--no-config", "--python", sys.executable]
        has_uv = subprocess.call([*pip, *INSTALL, "--quiet", "--only-binary", "uv", "uv"]) == 0
        if has_uv and subprocess.call([*uv, *wanted], env=os.environ | variables) == 0:
            return 0
    print("Installing with pip, which takes a minute or so.", flush=True)
    return subprocess.call([*pip, *INSTALL, *wanted])


if __name__ == "__main__":
    try:
        sys.exit(install(sys.argv[1]))
    except subprocess.CalledProcessError:
        sys.exit("This Python has no working pip. Install pip for it, or point PYTHON at another.")
