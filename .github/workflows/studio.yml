# Publishes the studio on GitHub Pages. In the repository's settings, Pages must have GitHub Actions as its source.
name: Studio
on:
  workflow_dispatch:
  workflow_run:
    workflows: [CI]
    branches: [main]
    types: [completed]
permissions:
  contents: read
  pages: write
  id-token: write
concurrency:
  group: pages
jobs:
  publish:
    # A pull request from a fork can also have a branch named main.
    if: >-
      github.event_name == 'workflow_dispatch' ||
      (github.event.workflow_run.event == 'push' && github.event.workflow_run.conclusion == 'success')
    runs-on: ubuntu-latest
    timeout-minutes: 10
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - uses: actions/checkout@v4
        with:
          ref: ${{ github.event.workflow_run.head_sha || github.sha }}
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm run build && cp LICENSE NOTICE.md dist/studio
      - uses: actions/upload-pages-artifact@v3
        with:
          path: dist/studio
      - id: deployment
        uses: actions/deploy-pages@v4
