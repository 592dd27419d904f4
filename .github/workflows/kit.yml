# Runs Scrimp's own suite when the kit changes. Some of it plays the examples, so delete this file with them.
name: Kit

on:
  push:
    branches: [main]
    paths-ignore: [src/games/**, src/shared/**, README.md]
  pull_request:
    paths-ignore: [src/games/**, src/shared/**, README.md]

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The oldest Node that Scrimp supports. As root on Debian, the suite installs its own browsers.
    container:
      image: node:20-bookworm
      options: --init --shm-size 2g
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - run: bash .ci/run
        env:
          # Firefox will not run as root in a home folder that is another user's.
          HOME: /root
