# shellcheck shell=bash
# Installs what is missing and builds. The other scripts source this. It never touches stdin or
# stdout, which belong to the program.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Meson compiles through ccache, if it is installed. This spares a second pass over each new source.
export CCACHE_DEPEND=1

build_packages=(gcc libc6-dev meson ninja-build pkg-config libnlopt-dev libgsl-dev libjansson-dev
    libcsv-dev libgeos-dev libsuitesparse-dev libutf8proc-dev libzip-dev libexpat1-dev nettle-dev)
# shellcheck disable=SC2034
test_packages=(python3 gnuplot-nox fonts-dejavu-core g++ git parallel man-db xz-utils
    python3-numpy python3-pandas python3-matplotlib python3-ezdxf python3-nbclient python3-ipykernel
    python3-venv python3-pip python3-build python3-mesonpy python3-mypy patchelf
    python3-meshio ccache chromium poppler-utils)

has_header() {
    echo "#include <$1>" | "${CC:-cc}" -E -x c - >/dev/null
}

# Whether the machine has what a Debian package gives, however it came by it.
is_present() {
    case $1 in
    gcc) command -v "${CC:-cc}" ;;
    libc6-dev) has_header stdio.h ;;
    libcsv-dev) has_header csv.h ;;
    libsuitesparse-dev) has_header suitesparse/amd.h ;;
    libnlopt-dev | libgsl-dev | libjansson-dev | libgeos-dev)
        name=${1#lib} && pkg-config --exists "${name%-dev}"
        ;;
    libutf8proc-dev | libzip-dev | nettle-dev) pkg-config --exists "${1%-dev}" ;;
    libexpat1-dev) pkg-config --exists expat ;;
    check) pkg-config --exists check ;;
    poppler-utils) command -v pdftotext ;;
    meson | pkg-config | chromium) command -v "$1" ;;
    ninja-build | gnuplot-nox | man-db | xz-utils) command -v "${1%-*}" ;;
    fonts-* | libclang-* | python3-* | r-cran-*)
        ! command -v dpkg-query || dpkg-query -Wf '${Status}' "$1" | grep 'ok installed'
        ;;
    *) "$1" --version ;;
    esac >/dev/null 2>&1 </dev/null
}

install_missing() {
    local missing=() package as_root=()
    for package in "$@"; do
        is_present "$package" || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    if ! command -v apt-get >/dev/null || ! command -v "${as_root[0]:-true}" >/dev/null; then
        echo "Please install these packages (by their Debian names): ${missing[*]}" >&2
        return 1
    fi
    echo "Installing ${missing[*]}" >&2
    quietly "${as_root[@]}" apt-get update || true # the lists at hand may still serve
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-install-recommends "${missing[@]}"
}

# Shows a command's output only if it fails.
quietly() {
    local log
    log=$("$@" 2>&1 </dev/null) || {
        echo "$log" >&2
        return 1
    }
}

# Runs a command while no other of these scripts is building, as the two ends of a pipe would be.
one_at_a_time() {
    (
        ! command -v flock >/dev/null || flock 9
        "$@"
    ) 9<"$root/scripts/setup.sh"
}

configure() {
    [ ! -f "$root/build/build.ninja" ] || return 0
    echo "Building ubopt" >&2
    quietly meson setup "$root/build" "$root"
}

# build_command [PACKAGE...] builds build/ubopt.
build_command() {
    install_missing "${build_packages[@]}" "$@" && configure && quietly ninja -C "$root/build" ubopt
}

enable_tests() {
    grep -q tests/unit-tests "$root/build/build.ninja" ||
        quietly meson configure "$root/build" -Dtests=enabled
}

# build_everything [PACKAGE...] builds the tests and benchmarks too.
build_everything() {
    build_command check "$@" && enable_tests && quietly ninja -C "$root/build"
}
