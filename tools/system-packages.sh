#!/bin/sh
# Installs the Debian packages that a make target needs, or prints the command that does.
set -eu

packages="libegl1 libegl-mesa0 libgl1 libopengl0 libgl1-mesa-dri"
if [ "$1" = test ]; then
    packages="$packages ffmpeg git openssl glslang-tools xvfb xdotool libglx-mesa0 libglu1-mesa freeglut3-dev"
    # What Qt's X11 plug-in loads.
    packages="$packages libdbus-1-3 libfontconfig1 libglib2.0-bin libxkbcommon-x11-0 libxcb-cursor0"
    packages="$packages libxcb-icccm4 libxcb-keysyms1 libxcb-shape0 libxcb-xkb1"
    packages="$packages libxcb-xinerama0 python3-tk python3-wxgtk4.0 libsdl2-dev"
    # For the compiled programs.
    packages="$packages gcc g++ cmake meson ninja-build autoconf pkg-config libegl-dev libglew-dev libepoxy-dev libglfw3-dev qtbase5-dev"
    packages="$packages libgles-dev libglbinding-dev mesa-utils mesa-vulkan-drivers vulkan-tools"
elif [ "$1" = debian ]; then
    packages="$packages piglit openscenegraph pymol xscreensaver-gl neverball python3-gi gir1.2-gtk-3.0"
    packages="$packages love godot3 glmark2-x11 chromium-bsu python3-pivy"
elif [ "$1" = platforms ]; then
    packages="$packages weston libwayland-egl1 wine wine64 virgl-server"
    packages="$packages gcc-mingw-w64-x86-64 gcc-mingw-w64-i686 clang lld emscripten chromium firefox-esr"
fi
"$2" -c 'import ensurepip' 2>/dev/null || packages="$packages python3-venv"

if ! command -v dpkg-query >/dev/null; then
    [ "$(uname)" != Linux ] || echo "Not Debian or Ubuntu: install the equivalents of $packages"
    exit 0
fi

missing=""
for package in $packages; do
    dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "$(id -u)" != 0 ]; then
    echo "System packages are missing. Run this, then try again:" >&2
    echo "    sudo apt-get update && sudo apt-get install -y$missing" >&2
    exit 1
fi
apt-get update -qq || echo "apt-get update failed; trying the package lists at hand" >&2
# Mesa 25.1 dropped OSMesa, and the tests that need it are skipped without it.
if [ "$1" = test ] && apt-cache show libosmesa6-dev 2>/dev/null | grep -q '^Package'; then
    missing="$missing libosmesa6-dev"
fi
DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
