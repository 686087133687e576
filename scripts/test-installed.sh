#!/usr/bin/env bash
# Usage: test-installed.sh TARGET [PYTEST-ARGUMENT...]
# Installs the wheel with its dependencies under .platforms/, and runs the commands there as a user would.
# TARGET is a Python version such as 3.14, or "lowest" for the oldest libraries that are allowed, or "windows".
set -euo pipefail
cd "$(dirname "$0")/.."
target=$1
shift
folder=$PWD/.platforms/$target
tests=("$@")
[ $# -gt 0 ] || tests=(tests/test_platform.py)

# Prints an interpreter of this version: the one on the path, or else conda-forge's.
interpreter() {
  if "python$1" -c 'import ensurepip' 2>/dev/null; then
    echo "python$1"
    return
  fi
  if [ ! -x "$folder/base/bin/python" ]; then
    command -v micromamba >/dev/null || { echo "This needs python$1 or micromamba on the path." >&2; exit 1; }
    micromamba create --yes --quiet --prefix "$folder/base" --channel conda-forge "python=$1" >&2
  fi
  echo "$folder/base/bin/python"
}

# Makes an environment on the Python version $1, with the wheel and whatever else pip is told.
install() {
  local base
  base=$(interpreter "$1")
  shift
  [ -x "$python" ] || "$base" -m venv "$folder/venv"
  "$python" -m pip install --quiet --only-binary=:all: "$wheel" pytest hypothesis jsonschema playwright "$@"
  "$python" -m pip install --quiet --no-deps --force-reinstall "$wheel"
}

# Each dependency at its lower bound.
lowest_versions() {
  python3 -c 'import sys, tomllib; print("\n".join(tomllib.load(sys.stdin.buffer)["project"]["dependencies"]))' \
    < pyproject.toml | sed -e 's/,.*//' -e 's/>=/==/'
}

rm -rf build "$folder/wheel"
python3 -m pip wheel --quiet --no-deps --wheel-dir "$folder/wheel" .
rm -rf build
wheel=$(echo "$folder"/wheel/*.whl)
python=$folder/venv/bin/python

case $target in
  windows)
    bash scripts/windows-python.sh "$folder" "$wheel"
    python=$folder/python
    ;;
  lowest)
    lowest_versions > "$folder/requirements.txt"
    install 3.11 --requirement "$folder/requirements.txt"
    ;;
  *)
    install "$target" --constraint constraints.txt
    ;;
esac
# -P keeps this checkout off the path, so that the installed package is what runs.
"$python" -P -m pytest -p no:cacheprovider "${tests[@]}"
