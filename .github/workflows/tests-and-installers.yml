# This workflow has not been run. It has only been checked with actionlint.
# The public timetables are not in the repository, so the tests that read them skip here.
name: Tests and installers

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - run: python installer/start.py lint

  test:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-2025, macos-15, ubuntu-24.04]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Run the tests
        run: python installer/start.py test --override-ini=faulthandler_timeout=300
      - name: Try the wheel in a clean environment
        run: python installer/start.py trial

  installers:
    needs: [lint, test]
    strategy:
      fail-fast: false
      matrix:
        include:
          - { system: windows-2025, installer: "*-setup.exe", portable: "*.zip" }
          - { system: macos-15, installer: "*.dmg", portable: "*.tar.gz" }
          # A bundle needs a C library as new as its builder's, so this is the older system.
          - { system: ubuntu-22.04, installer: "*.deb", portable: "*.tar.gz" }
    runs-on: ${{ matrix.system }}
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - name: Install NSIS
        if: runner.os == 'Windows'
        run: |
          choco install nsis --yes --no-progress
          Add-Content $env:GITHUB_PATH "${env:ProgramFiles(x86)}\NSIS"
      - name: Build the bundle, try it, and pack it
        run: python installer/start.py package
      - uses: actions/upload-artifact@v4
        with:
          name: installer-${{ runner.os }}
          path: dist/${{ matrix.installer }}
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: portable-${{ runner.os }}
          path: dist/${{ matrix.portable }}
          if-no-files-found: error
