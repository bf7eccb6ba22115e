#!/usr/bin/env bash
# Builds and runs every test. Arguments go to the xunit runner: ./test.sh -class '*QueryTests'
set -euo pipefail
cd "$(dirname "$0")"

tests=Trove.Tests/bin/Release/net10.0/Trove.Tests.dll
log=$(mktemp)
trap 'rm -f "$log"' EXIT

# The same places as Trove.Tests/Support/Hosting/BrowserFinder.cs.
has_browser() {
    [ -n "${TROVE_TEST_BROWSER:-}" ] && return
    for name in chromium-headless-shell chromium chromium-browser google-chrome google-chrome-stable chrome \
        microsoft-edge microsoft-edge-stable msedge \
        /Applications/{"Chromium.app/Contents/MacOS/Chromium","Google Chrome.app/Contents/MacOS/Google Chrome"} \
        "/Applications/Microsoft Edge.app/Contents/MacOS/Microsoft Edge" \
        "/c/Program Files/Google/Chrome/Application/chrome.exe" "/c/Program Files (x86)/Microsoft/Edge/Application/msedge.exe"; do
        command -v "$name" >/dev/null && return
    done
    return 1
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

install_chromium() {
    if command -v apt-get >/dev/null; then
        as_root apt-get update -q
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends chromium fonts-liberation
        # The same browser with no windows, in which the tests are much quicker. Not every release has the package.
        as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends chromium-headless-shell || true
    elif command -v dnf >/dev/null; then
        as_root dnf install -y chromium
    elif command -v pacman >/dev/null; then
        as_root pacman -S --noconfirm chromium
    elif command -v zypper >/dev/null; then
        as_root zypper --non-interactive install chromium
    elif command -v brew >/dev/null; then
        brew install --cask chromium
    else
        return 1
    fi
}

if ! has_browser; then
    echo "Found no Chromium, Chrome or Edge. Installing Chromium for the browser tests." >&2
    install_chromium >&2 || echo "Chromium could not be installed, so the browser tests will fail." >&2
fi

if ! dotnet build Trove.Tests -c Release -v quiet --nologo; then
    echo "0 passed, 1 failed"
    exit 1
fi

status=0
TROVE_TEST_REQUIRE_BROWSER=1 dotnet "$tests" -noColor "$@" 2>&1 | tee "$log" || status=$?

count() {
    sed -n "/Total: .*Errors: .*Failed: /s/.*$1: \([0-9]*\).*/\1/p" "$log" | tail -n 1 | grep . || echo 0
}

skipped=$(count Skipped)
passed=$(($(count Total) - $(count Failed) - skipped - $(count "Not Run")))
failed=$(($(count Failed) + $(count Errors)))
# A runner that crashed reports no failure of its own.
if [ "$status" != 0 ] && [ "$failed" = 0 ]; then
    failed=1
fi

summary="$passed passed, $failed failed"
if [ "$skipped" != 0 ]; then
    summary+=", $skipped skipped"
fi
echo "$summary"
[ "$failed" = 0 ] && [ "$passed" != 0 ]
