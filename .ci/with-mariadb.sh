#!/bin/bash
# Runs a command with TEST_MYSQL_URL naming a MariaDB of its own, whose files are in TMPDIR. Every test creates and
# drops a whole schema, which is several times as fast in memory as on a disk.
set -euo pipefail
source "$(dirname "$0")/mariadb.sh"

data=$(mktemp -d)
port=$(node -e 'const server = net.createServer().listen(0, "127.0.0.1", () => (console.log(`${server.address().port}`), server.close()))')

trap '[ -z "${mariadb_pid:-}" ] || { kill "$mariadb_pid"; wait "$mariadb_pid"; } || true; rm -rf "$data"' EXIT
start_mariadb "$data" "$port"

TEST_MYSQL_URL=mysql://root@127.0.0.1:$port "$@"
