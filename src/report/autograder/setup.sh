#!/bin/sh
# nerode is bundled and static, so there is nothing to install.
set -eu
cd "$(dirname "$0")"
[ -f nerode ] || cd /autograder/source
chmod +x nerode
./nerode check problems.toml
