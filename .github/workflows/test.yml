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
          sudo apt-get install -y --no-install-recommends "${test_packages[@]}" musl-tools
      - run: ./muffin test
      - run: scripts/test-musl

  # Only the tests tagged "portable" can run on these two.
  windows:
    runs-on: windows-2022
    timeout-minutes: 30
    defaults:
      run:
        shell: bash
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - name: Test against MinGW's gcc
        run: |
          mvn --batch-mode -Dquick --projects ffi-tests --also-make test \
            '-Dtest=muffin/tests/**/*Test' -Dsurefire.failIfNoSpecifiedTests=false \
            -Dgroups=portable,windows -DexcludedGroups=unix,glibc,musl \
            '-Dmuffin.cc.clang=clang --target=x86_64-w64-mingw32'

  macos:
    runs-on: macos-14
    timeout-minutes: 30
    # No call has been run on macOS, so a failure here is news and not yet a regression.
    continue-on-error: true
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 25
          cache: maven
      - run: ./muffin run module-info-docs/quickstart
      - name: Test against Apple's clang
        run: |
          ./muffin mvn -Dquick --projects ffi-tests --also-make test \
            '-Dtest=muffin/tests/**/*Test' -Dsurefire.failIfNoSpecifiedTests=false \
            -Dgroups=portable -DexcludedGroups=unix,glibc,windows,musl,machine-code \
            -Dmuffin.cc.gcc=clang -Dmuffin.cc.clang=clang
