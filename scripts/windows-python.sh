#!/usr/bin/env bash
# Usage: windows-python.sh FOLDER WHEEL
# Sets up Windows' Python under Wine in FOLDER, with the wheel, its dependencies and pytest. FOLDER/python runs it.
# It needs Debian 12 on x86-64, and micromamba.
set -euo pipefail
version=3.12
project=$(realpath "$(dirname "$0")/..")
wheel=$(realpath "$2")
mkdir -p "$1"
folder=$(realpath "$1")
packages=$folder/env/Lib/site-packages

export WINEPREFIX=$folder/prefix WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="

pip_for_windows() {
  python3 -m pip "$@" --quiet --platform win_amd64 --python-version $version --only-binary=:all: \
    --constraint "$project/constraints.txt"
}

set_up_wine() {
  wineboot --init >/dev/null 2>&1
  wine winecfg -v win10 >/dev/null 2>&1
  # Extensions written in Rust call ProcessPrng. Wine 8 lacks it, so a stub forwards it to the older function.
  printf 'LIBRARY bcryptprimitives\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' > "$folder/stub.def"
  x86_64-w64-mingw32-as -o "$folder/stub.o" /dev/null
  x86_64-w64-mingw32-ld --shared -e 0 "$folder/stub.o" "$folder/stub.def" \
    -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
}

set_up_python() {
  rm -rf "$folder/env"
  micromamba create --yes --quiet --prefix "$folder/env" --platform win-64 --channel conda-forge python=$version
  rm "$folder/env/DLLs/_wmi.pyd"  # optional, and it calls a function that Wine 8 lacks
  # pip judges markers by the machine that it runs on, so it would miss colorama and tzdata.
  pip_for_windows install --no-compile --target "$packages" "$wheel" pytest hypothesis colorama tzdata
  # With --target, pip drops Gmsh's DLL.
  pip_for_windows download --no-deps --dest "$folder/gmsh" gmsh
  unzip -q -j -o "$folder"/gmsh/*.whl '*.dll' -d "$packages"
}

sh "$project/scripts/system-packages.sh" python3 wine wine64 binutils-mingw-w64-x86-64 unzip
if ! cmp --silent "$project/constraints.txt" "$folder/installed.txt"; then
  set_up_wine
  set_up_python
  cp "$project/constraints.txt" "$folder/installed.txt"
fi
pip_for_windows install --no-compile --no-deps --upgrade --target "$packages" "$wheel"

cat > "$folder/python" <<SCRIPT
#!/usr/bin/env bash
set -o pipefail
export WINEPREFIX="$WINEPREFIX" WINEDEBUG=-all WINEPATH="Z:$folder/env;Z:$folder/env/Library/bin"
export WINEDLLOVERRIDES="$WINEDLLOVERRIDES;ucrtbase=n,b;winedbg.exe=d" LC_ALL=C.UTF-8
# Under Wine 8 Python cannot start on a redirected file, so both outputs go through pipes.
{ wine "$folder/env/python.exe" "\$@" </dev/null 2>&1 >&3 | cat >&2; } 3>&1 | cat
SCRIPT
chmod +x "$folder/python"
