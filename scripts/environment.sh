# Sourced by the other scripts: `prepare_environment EXTRAS` sets $python to a ready .venv.
root=$(cd "$(dirname "$0")/.." && pwd)

find_python() {
    for candidate in "${PYTHON:-python3}" python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "Heliostore needs Python 3.11 or newer. Install it, or point PYTHON at it." >&2
    return 2
}

prepare_environment() {
    python="$root/.venv/bin/python"
    unset PYTHONDONTWRITEBYTECODE # modules are compiled on first use, and would be on every use
    installed="$root/.venv/installed$1.toml"
    cmp -s "$root/pyproject.toml" "$installed" && [ -x "$python" ] && return
    echo "Setting up $root/.venv, once." >&2
    if ! "$python" -c "" 2>/dev/null; then
        base=$(find_python)
        "$base" -m venv --without-pip "$root/.venv" >&2
    fi
    "$python" "$root/scripts/install.py" "$root${1:+[$1]}" >&2
    cp "$root/pyproject.toml" "$installed"
    echo "Ready. Each model is compiled when it is first run, which takes a few seconds." >&2
}
