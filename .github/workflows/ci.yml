name: CI

on: [push, pull_request]

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    container:
      # Debian 12 with git, which the linters need to list the files.
      image: buildpack-deps:bookworm-scm
      # The tests make namespaces, and the sanitizers choose their own address layout.
      options: --privileged
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
        env:
          # The checkout belongs to another user than the container's.
          GIT_CONFIG_COUNT: 1
          GIT_CONFIG_KEY_0: safe.directory
          GIT_CONFIG_VALUE_0: "*"
