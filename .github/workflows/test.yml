name: test

on:
  push:
  pull_request:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-24.04
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: Install the C compilers and libraries
        run: |
          source scripts/lib/tools.sh
          sudo apt-get update
          sudo apt-get install -y --no-install-recommends "${test_packages[@]}"
      - run: ./muffin test
