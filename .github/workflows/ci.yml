name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 45
    # .ci/run needs root on Debian. The firewall tests make network namespaces, which takes privileges, and the
    # suite keeps its files in /dev/shm.
    container:
      image: node:20-bookworm
      options: --init --privileged --tmpfs /dev/shm:rw,exec,size=10g
    env:
      XDG_CACHE_HOME: /tmp/cache
      npm_config_cache: /tmp/cache/npm
    steps:
      - uses: actions/checkout@v4
      - uses: actions/cache@v4
        with:
          path: /tmp/cache
          key: ci-${{ hashFiles('package-lock.json') }}
          restore-keys: ci-
      # The runner's user owns the checkout, and git refuses root another user's repository.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
