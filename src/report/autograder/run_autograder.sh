#!/bin/sh
# Gradescope runs this from /autograder, and keeps a copy in /autograder/source.
root=$(cd "$(dirname "$0")" && pwd)
[ -d "$root/source" ] || root=$(dirname "$root")
results="$root/results/results.json"
mkdir -p "$root/results"

# Gradescope needs results whatever happens. nerode replaces these when it succeeds.
echo '{"score": 0, "output": "The autograder failed, so this is not your score. Please tell your teacher."}' >"$results"
"$root/source/nerode" autograde gradescope "$root/source/problems.toml" "$root/submission" --out "$results"
exit 0
