name: Release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - name: Compile for every platform
        run: |
          for target in x86_64-unknown-linux-gnu aarch64-unknown-linux-gnu \
              x86_64-apple-darwin aarch64-apple-darwin x86_64-pc-windows-msvc; do
            npm run deno -- task compile --target "$target" --output "release/logos-stream-$target"
          done
      - name: Try the file for this machine
        run: |
          command=release/logos-stream-x86_64-unknown-linux-gnu
          $command reorder fixtures/seven-segment.pla | $command map --jobs 2 --effort high -o mapped.blif
          $command verify fixtures/seven-segment.pla mapped.blif
      - run: npm pack --pack-destination release
      - run: sha256sum -- * > SHA256SUMS
        working-directory: release
      - run: gh release create "$GITHUB_REF_NAME" release/* --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
