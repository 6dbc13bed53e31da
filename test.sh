#!/bin/sh
# Builds everything with the analyzers on and warnings as errors, checks the formatting and the scripts, and runs all tests.
# With the argument "quick", it leaves out the formatting and the tests that need a browser.
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

if [ "${1:-}" = quick ]; then
    exec dotnet test tests/Fermata.Tests --filter 'FullyQualifiedName!~Fermata.Tests.Browser'
fi

# The board's tests need Chromium, and one needs nginx. Where the system cannot supply them, the tests fetch Playwright's browser and skip the proxy.
has() { command -v "$1" > /dev/null; }
missing=
[ -n "${FERMATA_BROWSER:-}" ] || has chromium || has chromium-browser || has google-chrome || missing="chromium fonts-dejavu-core"
has nginx || missing="$missing nginx-light"
if [ -n "$missing" ] && [ "$(id -u)" = 0 ] && grep -qsx ID=debian /etc/os-release; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing > /dev/null
fi

npm ci --no-audit --no-fund
npm run check

dotnet build
status=0
dotnet test --no-build --filter 'FullyQualifiedName!~Fermata.Tests.Browser' || status=$?

# The browser tests run one at a time and leave a core free, so the formatting is checked meanwhile.
dotnet format --verify-no-changes --no-restore &
format=$!
dotnet test --no-build --filter 'FullyQualifiedName~Fermata.Tests.Browser' || status=$?
wait "$format" || status=$?
exit "$status"
