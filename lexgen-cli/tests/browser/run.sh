#!/usr/bin/env bash
# Checks the page of `lexgen report`: its scripts' types and style, then its tokens in headless
# Chromium against `lexgen lex`. CHROMIUM may name the browser. What is missing is installed.
set -euo pipefail
cd "$(dirname "$0")/../.."

find_browser() {
    command -v "${CHROMIUM:-chromium}" || command -v chromium-browser || command -v google-chrome
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

missing=()
find_browser >/dev/null || missing+=(chromium)
command -v npm >/dev/null || missing+=(nodejs npm)
if [ ${#missing[@]} -gt 0 ]; then
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "${missing[@]}"
fi
npm install --no-package-lock --no-audit --no-fund --ignore-scripts --loglevel=error
npx --no -- eslint src tests
npx --no -- tsc --checkJs

cargo build --package lexgen-cli
browser=$(find_browser)
target=$(cargo metadata --no-deps --format-version 1 | node -p 'JSON.parse(fs.readFileSync(0)).target_directory')
CHROMIUM=$browser LEXGEN=$target/debug/lexgen node --test tests/browser/report.test.js
