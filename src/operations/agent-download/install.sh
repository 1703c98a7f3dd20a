#!/bin/sh
# Installs the IRDB agent on this host, or upgrades it:
#
#     curl -fsS URL/agent/install.sh | sudo sh -s -- --key irdb_enr_...
#
# Other flags: --name NAME, --mode enforce|observe, --target nftables|ipset, --exempt-port PORTS,
# --drop-established, --url URL, --state-dir DIR, and --uninstall.
#
# It is all in functions, and the last line calls them, so a download that breaks off does nothing.
set -eu

fail() {
  printf 'Error: %s\n' "$1" >&2
  exit 1
}

has() {
  command -v "$1" >/dev/null 2>&1
}

lacks() {
  missing="$missing
  - $1"
}

check_host() {
  missing=
  [ "$(id -u)" = 0 ] || lacks 'root: pipe it to "sudo sh"'
  if ! has "$node"; then
    lacks "Node 18 or later: install the package nodejs"
  elif ! "$node" -e 'process.exit(require("util").parseArgs && global.fetch ? 0 : 1)' 2>/dev/null; then
    lacks "Node 18.3 or later: this host has $("$node" --version)"
  fi
  if [ "$action" = install ]; then
    case $target in
      ipset) { has ipset && has iptables; } || lacks 'ipset and iptables: install those packages' ;;
      nftables) has nft || lacks 'nft: install the package nftables' ;;
      *) has nft || { has ipset && has iptables; } || lacks 'nft: install the package nftables' ;;
    esac
    systemctl show --property=Version >/dev/null 2>&1 ||
      lacks 'a running systemd. Without one, see "By hand" in the docs of the agent'
  fi
  has curl || has wget || lacks 'curl or wget'
  [ -z "$missing" ] || fail "Nothing was changed. This needs:$missing"
}

warn_of_plain_http() {
  printf '%s\n' "$url" | grep -Eiq '^https://|^http://(localhost|127(\.[0-9]+){3}|\[::1\])(:[0-9]+)?(/|$)' ||
    printf '%s\n' "Warning: $url is plain HTTP. Whoever is on the way can replace the program that" \
      "this runs as root, read this host's tokens, and decide what it blocks." >&2
}

download() {
  warn_of_plain_http
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  agent=$folder/irdb-agent.mjs
  if has curl; then
    curl -fsS --globoff --max-time 120 -o "$agent" "$url/agent/irdb-agent.mjs"
  else
    wget -q -T 120 -O "$agent" "$url/agent/irdb-agent.mjs"
  fi || fail "Cannot fetch $url/agent/irdb-agent.mjs. If the server has another address, give it with --url."
  "$node" "$agent" --version >/dev/null 2>&1 ||
    fail "$url/agent/irdb-agent.mjs is not the agent. A proxy must pass /agent/ on to the API."
}

# Node trusts only the authorities that it was built with, while curl has trusted the host's.
trust_as_the_host_does() {
  case $url in https://*) ;; *) return 0 ;; esac
  for bundle in "${NODE_EXTRA_CA_CERTS:-}" "${CURL_CA_BUNDLE:-}" /etc/ssl/certs/ca-certificates.crt \
    /etc/pki/tls/certs/ca-bundle.crt /etc/ssl/ca-bundle.pem; do
    [ ! -f "$bundle" ] || { export NODE_EXTRA_CA_CERTS="$bundle" && return 0; }
  done
}

main() {
  PATH=$PATH:/usr/local/sbin:/usr/sbin:/sbin
  url='@URL@'
  action=install
  target=
  node=node
  has node || ! has nodejs || node=nodejs

  # Takes its own flags out, and leaves the others for the agent.
  previous=
  for argument; do
    shift
    case $previous$argument in
      --uninstall) action=uninstall ;;
      --url) ;;
      --url=*) url=${argument#*=} ;;
      --url*) url=$argument ;;
      --target*) target=${argument#--target=} && set -- "$@" "$argument" ;;
      *) set -- "$@" "$argument" ;;
    esac
    case $argument in --url | --target) previous=$argument ;; *) previous= ;; esac
  done
  url=${url%/}

  check_host
  trust_as_the_host_does
  agent=/usr/local/lib/irdb-agent/irdb-agent.mjs
  [ "$action" = uninstall ] && [ -f "$agent" ] || download
  "$node" "$agent" "$action" --url "$url" "$@" </dev/null
}

main "$@"
