#!/bin/sh
# Builds everything with the analyzers on and warnings as errors, checks the formatting, and runs all tests.
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

# The board's tests need Chromium. Where the system cannot supply it, they fetch Playwright's own.
has() { command -v "$1" > /dev/null; }
if [ -z "${FERMATA_BROWSER:-}" ] && ! has chromium && ! has chromium-browser && ! has google-chrome && [ "$(id -u)" = 0 ] && grep -qsx ID=debian /etc/os-release; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium fonts-dejavu-core > /dev/null
fi

dotnet build
dotnet format --verify-no-changes --no-restore
dotnet test --no-build
