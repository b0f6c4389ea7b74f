# The packages that the project needs, for ./run and .ci/run to source.
# shellcheck shell=bash disable=SC2034

BUILD_PACKAGES=(gcc libc6-dev cmake ninja-build pkg-config flex bison uthash-dev libxxhash-dev
    libsqlite3-dev libjansson-dev libpng-dev libgif-dev zlib1g-dev libsdl2-dev)
TEST_PACKAGES=(libcriterion-dev xvfb xdotool)
CI_PACKAGES=(clang clang-format clang-tidy libomp-dev libopenmpi-dev openmpi-bin python3 git make
    dpkg-dev file abigail-tools libclang-rt-dev python3-venv)
PYTHON_TOOLS=(ruff==0.17.8 mypy==2.5.0) # Debian 12 has no ruff

# Installs those that are missing. Where that cannot be done it only says so, since the libraries
# may be there by other means, and CMake names any that is not.
install_packages() {
    command -v dpkg-query >/dev/null || return 0
    local package missing=() as_root=()
    for package in "$@"; do
        dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing missing Debian packages: ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq >&2 || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null ||
        echo "They could not be installed; trying without." >&2
}

# Puts the Python tools on the PATH, from a virtual environment in the given folder if need be.
install_python_tools() {
    ruff --version &>/dev/null && mypy --version &>/dev/null && return
    python3 -m venv "$1"
    "$1/bin/pip" install --quiet --disable-pip-version-check "${PYTHON_TOOLS[@]}"
    mkdir -p "$1/tools"
    ln -sfr "$1"/bin/{ruff,mypy} "$1/tools"
    PATH=$(realpath "$1/tools"):$PATH
}
