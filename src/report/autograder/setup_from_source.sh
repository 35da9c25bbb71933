#!/bin/sh
# Builds a static nerode beside this script. This step needs the network; grading does not.
set -eu

# The git URL of nerode's source. It is not used if nerode.crate is here.
source=@SOURCE@

cd "$(dirname "$0")"
[ -f problems.toml ] || cd /autograder/source
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
if [ -f nerode.crate ]; then
    mkdir "$work/source"
    tar -xzf nerode.crate -C "$work/source" --strip-components 1
    set -- --path "$work/source"
elif [ -n "$source" ]; then
    set -- --git "$source" nerode
else
    echo "setup.sh does not know where nerode's source is. Export again with --binary or --source." >&2
    exit 1
fi

if ! command -v cargo >/dev/null; then
    apt-get update
    apt-get install -y build-essential ca-certificates curl
    curl --proto '=https' -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
    PATH="$HOME/.cargo/bin:$PATH"
fi
RUSTFLAGS='-C target-feature=+crt-static' \
    cargo install --locked --target x86_64-unknown-linux-gnu --root "$work" "$@"
cp "$work/bin/nerode" nerode
./nerode check problems.toml
