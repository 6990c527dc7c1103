#!/usr/bin/env bash
# What a new user does: the demo, the tests and the package. This installs the package, so it is for a throwaway root.
set -euo pipefail
cd "$(dirname "$0")/../.."

./run demo
./run test
exec tests/debian13/package.sh
