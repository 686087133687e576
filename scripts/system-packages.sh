#!/bin/sh
# Usage: system-packages.sh PYTHON [PACKAGE...]
# Installs what Gmsh, OpenCASCADE and venv need on Debian or Ubuntu, and any further packages named.
# Where that is not allowed, it prints the command and fails.
set -eu
python=$1
shift

if ! "$python" -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))'; then
  echo "Clutchwork's libraries need Python 3.11 to 3.14. Name one with: make PYTHON=python3.11" >&2
  exit 1
fi
command -v dpkg-query >/dev/null || exit 0

wanted="libglu1-mesa libgl1 libopengl0 libxrender1 libxcursor1 libxfixes3 libxext6 libxft2 libfontconfig1"
wanted="$wanted libxinerama1 libx11-6 libgomp1 libexpat1 $*"
"$python" -c 'import ensurepip' 2>/dev/null ||
  wanted="$wanted $("$python" -c 'import sys; print("python%d.%d-venv" % sys.version_info[:2])')"

missing=
for package in $wanted; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' || missing="$missing $package"
done
[ -n "$missing" ] || exit 0

install="apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends$missing"
echo "Installing system packages:$missing"
if [ "$(id -u)" = 0 ]; then
  sh -c "$install" && exit 0
elif command -v sudo >/dev/null && { [ -t 0 ] || sudo -n true 2>/dev/null; }; then
  sudo sh -c "$install" && exit 0
fi
printf 'They could not be installed from here. Run this, then try again:\n\n  %s\n\n' \
  "sudo apt-get update && sudo apt-get install -y$missing" >&2
exit 1
