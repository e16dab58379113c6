name: release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

env:
  DENO_VERSION: 2.9.6

jobs:
  binary:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { runner: ubuntu-latest, name: linux-x64 }
          - { runner: ubuntu-24.04-arm, name: linux-arm64 }
          - { runner: macos-latest, name: macos-arm64 }
          - { runner: windows-latest, name: windows-x64, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno task compile
      - run: bash .ci/smoke_test "$PWD/dist/llubi${{ matrix.suffix }}"
      # An archive keeps the executable bit, which artifacts and release assets lose.
      - run: tar -czf llubi-${{ matrix.name }}.tar.gz -C dist llubi${{ matrix.suffix }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: llubi-${{ matrix.name }}.tar.gz

  tarball:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno task test
      - run: deno task package
      - run: npm install --global --prefix "$RUNNER_TEMP/npm" ./dist/llubi-*.tgz
      - run: bash .ci/smoke_test "$RUNNER_TEMP/npm/bin/llubi"
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: dist/llubi-*.tgz

  publish:
    if: github.ref_type == 'tag'
    needs: [binary, tarball]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" --repo "$GITHUB_REPOSITORY" --generate-notes llubi-*
        env:
          GH_TOKEN: ${{ github.token }}
