name: Release

on:
  push:
    tags: ["v*"]
  # Builds and tries everything, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-gnu, policy: manylinux2014 }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-gnu, policy: manylinux2014 }
          - { os: ubuntu-24.04, target: x86_64-unknown-linux-musl, policy: musllinux_1_2 }
          - { os: ubuntu-24.04-arm, target: aarch64-unknown-linux-musl, policy: musllinux_1_2 }
          - { os: macos-15-intel, target: x86_64-apple-darwin }
          - { os: macos-15, target: aarch64-apple-darwin }
          - { os: windows-2025, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    env:
      TARGET: ${{ matrix.target }}
      NAME: elpin-${{ github.ref_type == 'tag' && github.ref_name || 'trial' }}-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-python@v6
        with:
          # The oldest that the wheel is for.
          python-version: "3.10"
      - run: rustup target add "$TARGET"
      - if: endsWith(matrix.target, 'musl')
        run: |
          sudo apt-get update && sudo apt-get install -y musl-tools
          echo "CC_${TARGET//-/_}=musl-gcc" >> "$GITHUB_ENV"
      - name: Build the command
        run: python python/packaging/backend.py --target "$TARGET"
        env:
          # A static binary runs on any Linux, and starts sooner. macOS has no static C library.
          RUSTFLAGS: ${{ runner.os != 'macOS' && '-C target-feature=+crt-static' || '' }}
      - name: Pack the command
        run: |
          mkdir -p dist "$NAME/completions"
          cp -r python/packaging/data/scripts "$NAME/bin"
          "$NAME/bin/elpin" explain ontologies/heart.ofn endocarditis "heart disease"
          "$NAME/bin/elpin" man "$NAME/man"
          for shell in bash zsh fish powershell; do
            "$NAME/bin/elpin" completions "$shell" > "$NAME/completions/elpin.$shell"
          done
          cp -r README.md LICENSE-* NOTICE python/packaging/data/data/share/doc/elpin/* docs ontologies "$NAME"
          tar czf "dist/$NAME.tar.gz" "$NAME"
      - name: Build the wheel around it
        run: |
          pip install "maturin${POLICY:+[zig]}>=1.9,<2"
          # Zig links the module against the old C library that the policy names.
          maturin build --release --target "$TARGET" --out dist ${POLICY:+--zig --compatibility "$POLICY"}
        env:
          POLICY: ${{ matrix.policy }}
      - name: Test the wheel
        if: ${{ !endsWith(matrix.target, 'musl') }}
        run: |
          pip install dist/*.whl
          elpin check ontologies/heart.ofn
          python -m doctest docs/python.md
      - name: Test the wheel on Alpine
        if: endsWith(matrix.target, 'musl')
        run: >-
          docker run --rm --volume "$PWD:/elpin" --workdir /elpin python:3.10-alpine
          sh -c 'pip install dist/*.whl && elpin check ontologies/heart.ofn && python -m doctest docs/python.md'
      - uses: actions/upload-artifact@v6
        with:
          name: ${{ matrix.target }}
          path: dist/*

  # horned-owl's licence asks that whoever gets a binary can link it anew; see NOTICE.
  source:
    runs-on: ubuntu-24.04
    env:
      NAME: elpin-${{ github.ref_type == 'tag' && github.ref_name || 'trial' }}-source
    steps:
      - uses: actions/checkout@v5
      - name: Pack the source, with that of every crate
        run: |
          mkdir -p dist "$RUNNER_TEMP/$NAME/.cargo"
          git archive HEAD | tar x -C "$RUNNER_TEMP/$NAME"
          (cd "$RUNNER_TEMP/$NAME" && cargo vendor --locked > vendor.toml && mv vendor.toml .cargo/config.toml)
          tar czf "dist/$NAME.tar.gz" -C "$RUNNER_TEMP" "$NAME"
      - uses: actions/upload-artifact@v6
        with:
          name: source
          path: dist/*

  publish:
    if: github.ref_type == 'tag'
    needs: [build, source]
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          merge-multiple: true
      - run: |
          sha256sum elpin-* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" elpin-* SHA256SUMS --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
