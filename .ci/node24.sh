#!/bin/bash
# Runs `npm test` on Node 24, in a bare clone, so that it also proves the first run's own set-up.
# With TEST_MYSQL_URL it runs on that server. Arguments go to mocha.
# What is reused between runs is described in toolchain.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
source .ci/toolchain.sh

use_node24
provide_addon
bare_clone "$scratch/irdb"
cd "$scratch/irdb"
echo "npm test on Node $(node --version)"
status=0
npm test -- "$@" 2>&1 | tee "$scratch/log" || status=$?
if [ -n "${TEST_MYSQL_URL:-}" ]; then
  echo 'What uses the SQLite driver and its thread most, on SQLite'
  env -u TEST_MYSQL_URL -u TEST_EVERY_OPERATION npm test -- "$@" \
    test/cli/first-run.test.js test/reputation/*.test.js test/operations/{backup,upgrade}.test.js || status=$?
fi

for step in 'Installing dependencies' 'Building'; do
  count=$(grep -c "^$step" "$scratch/log" || true)
  [ "$count" = 1 ] || { echo "The first run said \"$step\" $count times, not once." >&2; status=1; }
done
exit "$status"
