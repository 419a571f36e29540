# A tag such as v1.2.3 builds every board's firmware with Espressif's own image, as a user's `devs firmware build` would.
# The images go on the GitHub release and into the npm package, where `devs flash` finds them.
name: Release

on:
  push:
    tags: ["v*"]
  # Builds everything, and publishes nothing.
  workflow_dispatch:

permissions:
  contents: read

jobs:
  package:
    runs-on: ubuntu-24.04
    outputs:
      boards: ${{ steps.list.outputs.boards }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - name: Check that the tag is the package's version
        if: github.event_name == 'push'
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"
      - run: npm ci --ignore-scripts
      - run: npm test
      - run: npm pack
      - id: list
        run: echo "boards=$(node dist/devs.cjs boards --json | jq -c 'map(.id)')" >>"$GITHUB_OUTPUT"
      - uses: actions/upload-artifact@v4
        with:
          name: package
          path: chipscript-*.tgz
          if-no-files-found: error

  firmware:
    needs: package
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        board: ${{ fromJSON(needs.package.outputs.boards) }}
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          name: package
      - run: npm install --prefix . ./chipscript-*.tgz
      - run: npx --no devs firmware build --docker --board "$BOARD"
        env:
          BOARD: ${{ matrix.board }}
      - uses: actions/upload-artifact@v4
        with:
          name: firmware-${{ matrix.board }}
          path: .devs/firmware/chipscript-*
          include-hidden-files: true
          if-no-files-found: error

  publish:
    if: github.event_name == 'push'
    needs: firmware
    runs-on: ubuntu-24.04
    permissions:
      contents: write
      # For npm's trusted publishing, which needs no token.
      id-token: write
    steps:
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          path: assets
          merge-multiple: true
      - name: Put the images into the package that they were built from
        run: |
          tar -xzf assets/*.tgz
          rm assets/*.tgz
          mkdir package/build/images
          cp assets/*.bin package/build/images
          npm pack ./package --ignore-scripts --pack-destination assets
          cd assets
          sums=$(sha256sum -- *)
          echo "$sums" >SHA256SUMS
      - run: gh release create "$GITHUB_REF_NAME" assets/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
      - run: npm publish ./assets/*.tgz
