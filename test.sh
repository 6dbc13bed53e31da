#!/bin/sh
# Builds everything with the analyzers on and warnings as errors, checks the formatting and the scripts, and runs all tests.
# With the argument "quick", it only builds the tests, without the analyzers, and runs those that are not slow and need no browser.
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

in_browser='FullyQualifiedName~Fermata.Tests.Browser'
no_browser='FullyQualifiedName!~Fermata.Tests.Browser'

if [ "${1:-}" = quick ]; then
    exec dotnet test tests/Fermata.Tests -c Release -p:RunAnalyzers=false --filter "$no_browser&Speed!=Slow"
fi

has() { command -v "$1" > /dev/null; }

# The board's tests need Chromium, and one needs nginx. Where the system cannot supply them, the tests fetch Playwright's browser and skip the proxy.
install_programs() {
    missing=
    [ -n "${FERMATA_BROWSER:-}" ] || has chromium-headless-shell || missing="chromium-headless-shell fonts-dejavu-core"
    has nginx || missing="$missing nginx-light"
    if [ -n "$missing" ] && [ "$(id -u)" = 0 ] && grep -qsx ID=debian /etc/os-release; then
        apt-get update -qq
        DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing > /dev/null
    fi
}

check_scripts() {
    npm ci --no-audit --no-fund
    npm run check
}

# Whatever fails, the work in the background is waited for, so that none outlives this script.
trap wait EXIT

install_programs &
installing=$!
check_scripts &
scripts=$!
dotnet build -c Release
wait "$installing"

# The headless shell draws pages as Chromium does, and spares each test the cost of a window's toolbars.
if [ -z "${FERMATA_BROWSER:-}" ] && has chromium-headless-shell; then
    FERMATA_BROWSER=$(command -v chromium-headless-shell)
    export FERMATA_BROWSER
fi

# The browser tests run one at a time and often wait, so the rest runs beside them, at a priority that does not starve the pages.
tests=tests/Fermata.Tests/bin/Release/net10.0/Fermata.Tests.dll
dotnet test "$tests" --filter "$in_browser" &
browser=$!

nice -n 15 dotnet format --verify-no-changes --no-restore &
format=$!

status=0
nice -n 5 dotnet test "$tests" --filter "$no_browser" || status=$?
for job in "$scripts" "$format" "$browser"; do
    wait "$job" || status=$?
done
exit "$status"
