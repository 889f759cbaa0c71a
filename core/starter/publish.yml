name: Publish
on:
  push:
    branches: __BRANCHES__
  workflow_dispatch:
permissions:
  contents: read
  pages: write
  id-token: write
concurrency:
  group: pages
jobs:
  publish:
    runs-on: ubuntu-latest
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    defaults:
      run:
        working-directory: __FOLDER__
    steps:
      - uses: actions/checkout@v4
        with:
          # A theme may be a submodule, and a plugin may take dates from the history.
          submodules: recursive
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/cache@v4
        with:
          path: __CACHE__
          key: site-${{ github.sha }}
          restore-keys: site-
      - id: pages
        uses: actions/configure-pages@v5
      - run: __INSTALL__
      - run: npx --no site __BUILD__ -e "SITEURL=\"$ADDRESS\""
        env:
          ADDRESS: ${{ steps.pages.outputs.base_url }}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: __OUTPUT__
      - id: deploy
        uses: actions/deploy-pages@v4
