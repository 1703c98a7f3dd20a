#!/bin/bash
# Installs the Debian packages that the tests need, and starts MariaDB and Redis on loopback where none runs.
# Programs whose packages would start a service of their own are unpacked by the tests: see test/support/debian.js.
set -euo pipefail
source "$(dirname "$0")/mariadb.sh"

packages=(chromium curl fonts-liberation g++ git iproute2 ipset iptables make mariadb-server nftables openssl
  python3 redis-server systemd util-linux)
missing=()
for package in "${packages[@]}"; do
  dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
apt-get -qq -o Acquire::Retries=3 update
if [ ${#missing[@]} -gt 0 ]; then
  DEBIAN_FRONTEND=noninteractive apt-get -qq -o Acquire::Retries=3 install -y --no-install-recommends "${missing[@]}" >/dev/null
fi

listens() { [ -n "$(ss -Hltn "sport = :$1")" ]; }

# Debian's own instance lets root in through its socket alone, so a new one is made that the tests can use over TCP.
if ! mariadb -h 127.0.0.1 -u root -e 'SELECT 1' >/dev/null 2>&1; then
  if listens 3306; then
    [[ " ${missing[*]} " == *' mariadb-server '* ]] || { echo 'Port 3306 is taken by a server that refuses root without a password.' >&2; exit 1; }
    mariadb-admin shutdown
  fi
  start_mariadb "$(mktemp -d)" 3306
fi
listens 6379 || redis-server --daemonize yes --bind 127.0.0.1 --save '' --dir "$(mktemp -d)" >/dev/null

for _ in $(seq 60); do
  mariadb -h 127.0.0.1 -u root -e 'SELECT 1' >/dev/null 2>&1 && redis-cli ping >/dev/null 2>&1 && exit 0
  sleep 1
done
echo 'MariaDB or Redis did not start.' >&2
exit 1
