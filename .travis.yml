# Tests, checks and builds the games, and publishes their zips as a GitHub release on each push to main.
# Set GITHUB_TOKEN in the repository's settings on Travis CI. Without it, nothing is published.
language: node_js
node_js:
  - "22"
os: linux
dist: jammy

# This also keeps a release's own tag from starting another build.
branches:
  only:
    - main

install:
  - npm ci

script:
  - npm run test:games
  - npm run scrimp -- check
  - npm run scrimp -- build --effort max

before_deploy:
  - export TRAVIS_TAG="travis-$TRAVIS_BUILD_NUMBER"
  - git tag --force "$TRAVIS_TAG"

deploy:
  provider: releases
  # Version 2 of the deploy tool, which leaves dist/ in place.
  edge: true
  api_key: $GITHUB_TOKEN
  file_glob: true
  file: dist/*.zip
  overwrite: true
  on:
    branch: main
    condition: $TRAVIS_EVENT_TYPE = push && -n $GITHUB_TOKEN
