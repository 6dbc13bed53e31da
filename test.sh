#!/bin/sh
# Builds everything with the analyzers on and warnings as errors, checks the formatting, and runs all tests.
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
dotnet build
dotnet format --verify-no-changes --no-restore
dotnet test --no-build
