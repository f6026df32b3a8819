name: Benchmarks
on: pull_request
permissions:
  contents: read
jobs:
  compare:
    # Both sides run on one machine in one job, since times from different runners do not compare.
    runs-on: ubuntu-latest
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: base
      - uses: actions/checkout@v4
        with:
          path: change
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run deno -- task bench
        working-directory: base
      - run: npm run deno -- task bench
        working-directory: change
      - run: npm run -s deno -- run --allow-read scripts/compare_bench.ts ../base/bench.json bench.json >> "$GITHUB_STEP_SUMMARY"
        working-directory: change
