#!/bin/sh
# PrairieLearn runs this as /grade/tests/run.sh.
root=$(cd "$(dirname "$0")/.." && pwd)
results="$root/results/results.json"
mkdir -p "$root/results"

# A failure of ours must cost no attempt. nerode replaces these results when it succeeds.
echo '{"gradable": false, "format_errors": ["The grader failed. Please tell your teacher."]}' >"$results"
chmod +x "$root/tests/nerode"
"$root/tests/nerode" autograde prairielearn "$root/tests/problems.toml" "$root/student" --out "$results"
exit 0
