#!/usr/bin/env bash
# Installs the build in the folder $1, and tests the installed copy while that folder is out of reach.
set -euo pipefail
tests=$(realpath "$(dirname "$0")")
build=$(realpath "${1:?Name the build folder}")
scratch=$(mktemp -d)

clean_up() {
    [[ ! -d $build-away ]] || mv -T "$build-away" "$build"
    rm -rf "$scratch"
}
trap clean_up EXIT

cmake --install "$build" --prefix "$scratch/first" >/dev/null
mv "$scratch/first" "$scratch/moved prefix"
mv -T "$build" "$build-away"
cd "$scratch"
env -u LD_LIBRARY_PATH -u PYTHONPATH MOTWAVE_PREFIX="$scratch/moved prefix" MOTWAVE_BUILD="$build" \
    /usr/bin/python3 -B -m pytest -q -p no:cacheprovider --basetemp="$scratch/work" "$tests" "${@:2}"
