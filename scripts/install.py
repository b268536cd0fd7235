"""Install the checkout into the running environment: install.py REQUIREMENT.

uv does it several times faster than pip, but reads none of pip's configuration. So pip fetches uv,
and its settings are handed on. Pip does it all if one of them has no equal in uv, or if uv fails.
Neither compiles the packages to bytecode: Python does that for the few modules that get imported.
"""

import ast
import os
import subprocess
import sys

PIP = [sys.executable, "-m", "pip", "--disable-pip-version-check"]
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
    *("break-system-packages", "cache-dir", "disable-pip-version-check", "no-cache-dir", "no-color"),
    *("no-input", "progress-bar", "quiet", "require-virtualenv", "root-user-action", "verbose"),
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


def install_with_uv(requirement: str) -> bool:
    listing = subprocess.run([*PIP, "config", "list"], capture_output=True, text=True)
    variables = None if listing.returncode else uv_variables(pip_settings(listing.stdout))
    if variables is None or subprocess.call([*PIP, "install", "--quiet", "--only-binary", "uv", "uv"]):
        return False
    command = [sys.executable, "-m", "uv", "pip", "install", "--no-config", "--python", sys.executable]
    return not subprocess.call([*command, "--editable", requirement], env=os.environ | variables)


if __name__ == "__main__":
    if not install_with_uv(sys.argv[1]):
        print("Installing with pip, which takes a minute or so.", flush=True)
        sys.exit(subprocess.call([*PIP, "install", "--no-compile", "--editable", sys.argv[1]]))
