# Tests and publishes the website. In the repository's settings, the source of Pages must be
# "GitHub Actions".
name: Site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency: pages

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-python@v6
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v6
        with:
          node-version: 22
      - run: pip install -e ".[docs,test,site-test]"
      - run: sphinx-build -W docs site
      - name: Use the site in Chrome, Firefox and WebKit
        env:
          CHROMIUM: google-chrome
        run: |
          sudo apt-get update -qq
          sudo apt-get install -y -qq nginx-light poppler-utils webkit2gtk-driver xvfb
          npm ci --ignore-scripts --no-audit
          pytest -n 3 tests/site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: site

  publish:
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - id: pages
        uses: actions/deploy-pages@v5
