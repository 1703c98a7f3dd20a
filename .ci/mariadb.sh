# Sourced by the scripts that need a MariaDB.

# start_mariadb FOLDER PORT: makes a new server on loopback that lets root in without a password, and waits until it
# answers. It outlives the caller, who finds its process id in $mariadb_pid.
start_mariadb() {
  local data=$1 port=$2
  mariadb-install-db --no-defaults --datadir="$data" --auth-root-authentication-method=normal --skip-test-db >/dev/null
  setsid mariadbd --no-defaults --user=root --datadir="$data" --socket="$data/socket" --bind-address=127.0.0.1 \
    --port="$port" </dev/null >"$data/log" 2>&1 &
  mariadb_pid=$!
  for _ in $(seq 300); do
    mariadb --no-defaults --socket="$data/socket" -u root -e 'SELECT 1' >/dev/null 2>&1 && return
    sleep 0.2
  done
  echo 'MariaDB did not start:' | cat - "$data/log" >&2
  return 1
}
