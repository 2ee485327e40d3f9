name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      matrix:
        include:
          # An older image, so that the binary runs on an older glibc.
          - { os: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { os: macos-latest, target: aarch64-apple-darwin }
          - { os: windows-latest, target: x86_64-pc-windows-msvc }
    runs-on: ${{ matrix.os }}
    env:
      NAME: elpin-${{ github.ref_name }}-${{ matrix.target }}
    steps:
      - uses: actions/checkout@v4
      - run: cargo install --locked --path . --root "$NAME" --no-track
      - name: Try it
        run: '"$NAME/bin/elpin" explain ontologies/heart.ofn endocarditis "heart disease"'
      - name: Pack it
        run: |
          "$NAME/bin/elpin" man "$NAME/man"
          mkdir "$NAME/completions"
          for shell in bash zsh fish powershell; do
            "$NAME/bin/elpin" completions "$shell" > "$NAME/completions/elpin.$shell"
          done
          cp -r README.md LICENSE-* docs ontologies "$NAME"
          # The binary has horned-owl in it, whose licence must go with it.
          cargo vendor --locked vendor > /dev/null
          mkdir "$NAME/horned-owl"
          cp vendor/horned-owl/COPYING* "$NAME/horned-owl"
          tar czf "$NAME.tar.gz" "$NAME"
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.target }}
          path: ${{ env.NAME }}.tar.gz

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" ./*.tar.gz --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
