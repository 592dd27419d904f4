# Tests, checks and builds the games. A push to main publishes their zips as a release; a pull request gets a
# table of sizes in the run's summary. It needs no secret.
#
# To put the games on GitHub Pages too, set the Pages source to "GitHub Actions", and add the repository
# variable PUBLISH_PAGES with the value true.
name: Release

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

# Naming the shell turns on pipefail.
defaults:
  run:
    shell: bash

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: 22
          cache: npm
      - run: npm ci
      - run: npm run test:games
      - run: npm run scrimp -- check
      - name: Build
        id: build
        run: |
          mkdir -p dist
          npm run --silent scrimp -- build --effort max --json > dist/sizes.json
      # The table matters most when a game is over budget, which fails the build.
      - name: Tabulate the sizes
        if: ${{ !cancelled() && steps.build.outcome != 'skipped' }}
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          RELEASED=$(gh release view --json assets) || RELEASED='{"assets":[]}'
          export RELEASED
          node --input-type=commonjs <<'END' | tee dist/sizes.md >> "$GITHUB_STEP_SUMMARY"
          const { assets } = JSON.parse(process.env.RELEASED)
          const outcomes = JSON.parse(require('node:fs').readFileSync('dist/sizes.json', 'utf8') || '[]')
          const count = (bytes, signDisplay) => bytes?.toLocaleString('en-US', { signDisplay }) ?? ''
          console.log('| game | bytes | since the last release | left | |\n| --- | --: | --: | --: | --- |')
          for (const { game, ok, bytes, left } of outcomes) {
            const before = assets.find(({ name }) => name === `${game}.zip`)
            const change = before && bytes ? count(bytes - before.size, 'exceptZero') : ''
            const fault = ok ? '' : left < 0 ? '**over budget**' : '**failed**'
            console.log(`| ${[game, count(bytes), change, count(left), fault].join(' | ')} |`)
          }
          END
      - if: github.event_name == 'push'
        uses: actions/upload-artifact@v6
        with:
          name: dist
          path: dist
          if-no-files-found: error
          overwrite: true

  # The jobs that may write run none of the project's code.
  release:
    if: github.event_name == 'push'
    needs: build
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: dist
          path: dist
      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          tag="build-$GITHUB_RUN_NUMBER"
          # A run that is repeated keeps its number.
          if gh release view "$tag" > /dev/null 2>&1; then
            gh release upload "$tag" dist/*.zip --clobber
          else
            gh release create "$tag" dist/*.zip --target "$GITHUB_SHA" --title "Build $GITHUB_RUN_NUMBER" --notes-file dist/sizes.md
          fi

  pages:
    if: github.event_name == 'push' && vars.PUBLISH_PAGES == 'true'
    needs: build
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v7
        with:
          name: dist
          path: dist
      - name: Unpack the zips
        run: |
          mkdir site
          echo '<!doctype html><meta name="viewport" content="width=device-width"><title>Games</title><h1>Games</h1>' > site/index.html
          for zip in dist/*.zip; do
            game=$(basename "$zip" .zip)
            unzip -q "$zip" -d "site/$game"
            echo "<p><a href=\"$game/\">$game</a>" >> site/index.html
          done
          # A zip made for size may carry no permissions, and Pages must be able to read the files.
          chmod -R u+rw,a+rX site
      - uses: actions/upload-pages-artifact@v4
        with:
          path: site
      - id: deploy
        uses: actions/deploy-pages@v4
