#!/usr/bin/env bash
# Makes and installs the Debian package, solves with it from another folder, and removes it.
set -euo pipefail
cd "$(dirname "$0")/../.."

rm -f build/motwave_*.deb
./run package
trap 'dpkg --purge motwave' EXIT
DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ./build/motwave_*.deb
tests=$PWD/tests/debian13
cd /
/usr/bin/python3 -B -m pytest -q -p no:cacheprovider "$tests"
