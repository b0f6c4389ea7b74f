# The packages that the project needs, for ./run and .ci/run to source.
# shellcheck shell=bash disable=SC2034

BUILD_PACKAGES=(gcc libc6-dev cmake ninja-build pkg-config flex bison uthash-dev libxxhash-dev
    libsqlite3-dev libjansson-dev libpng-dev libgif-dev zlib1g-dev libsdl2-dev)
TEST_PACKAGES=(libcriterion-dev xvfb xdotool python3 python3-venv)
CI_PACKAGES=(clang clang-format clang-tidy libomp-dev libopenmpi-dev openmpi-bin git make
    dpkg-dev file abigail-tools libclang-rt-dev)
PYTHON_TOOLS=(ruff==0.17.8) # Debian 12 has no ruff
PYTHON_TEST_PACKAGES=(numpy gymnasium==1.4.0 pettingzoo==1.28.0 pytest==9.2.0 pycparser)
# PyTorch's build for the CPU is enough, and pip takes it wherever it is set up to find it.
PYTHON_CI_PACKAGES=(mypy==2.5.0 torch==2.13.0 stable-baselines3==2.9.2 auditwheel patchelf)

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

# Makes a virtual environment in the given folder, unless it has just these packages already.
install_python_packages() {
    local folder=$1
    shift
    [[ -x $folder/bin/python && $(cat "$folder/packages" 2>/dev/null) == "$*" ]] && return
    echo "Installing Python packages into $folder: $*" >&2
    python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' &&
        python3 -m venv --clear "$folder" &&
        "$folder/bin/pip" install -qq --disable-pip-version-check --no-compile "$@" >&2 &&
        echo "$*" >"$folder/packages"
}

# Puts the Python tools on the PATH, from a virtual environment in the given folder if need be.
install_python_tools() {
    ruff --version &>/dev/null && return
    install_python_packages "$1" "${PYTHON_TOOLS[@]}"
    mkdir -p "$1/tools"
    ln -sfr "$1"/bin/ruff "$1/tools"
    PATH=$(realpath "$1/tools"):$PATH
}
