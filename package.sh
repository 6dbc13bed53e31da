#!/bin/sh
# Writes artifacts/fermata-RID.tar.gz, or .zip for Windows, for each platform that is named: by default all four.
# A download holds .NET itself, and is compiled ahead of time so that it starts quickly.
set -eu
cd "$(dirname "$0")"
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

platforms="linux-x64 linux-arm64 win-x64 osx-arm64"
[ $# -gt 0 ] || set -- $platforms
for rid; do
    known=
    for platform in $platforms; do [ "$rid" != "$platform" ] || known=yes; done
    [ -n "$known" ] || { echo "error: There is no download for '$rid'. Choose from: $platforms." >&2; exit 2; }
done

if command -v sha256sum > /dev/null; then checksum=sha256sum; else checksum="shasum -a 256"; fi
mkdir -p artifacts
stage=$(mktemp -d "$PWD/artifacts/stage.XXXXXX")
trap 'rm -rf "$stage"' EXIT
trap 'exit 130' INT TERM

for rid; do
    name=fermata-$rid
    folder=$stage/$rid/$name
    dotnet publish src/Fermata.Cli -c Release -r "$rid" --self-contained -p:DownloadFolder="$folder" -p:RunAnalyzers=false --verbosity quiet
    cp -R examples docs README.md packaging/README.txt "$folder"
    cp LICENSE "$folder/LICENSE.txt"
    packaging/notices.sh "$folder/lib/Fermata.Cli.deps.json" > "$folder/THIRD-PARTY-NOTICES.txt"
    case $rid in
        linux-*) cp -R packaging/systemd "$folder" ;;
        osx-*) cp "packaging/Start Fermata.command" "$folder" ;;
    esac

    (cd "$folder" && find . -type f -exec $checksum {} + | sed 's| \./| |' | LC_ALL=C sort -k 2) > "$stage/sums"
    mv "$stage/sums" "$folder/SHA256SUMS"

    # NuGet unpacks some libraries so that only their owner can run them, but a service runs as another user.
    chmod -R u=rwX,go=rX "$folder"
    if [ "$rid" = win-x64 ]; then
        archive=$name.zip
        dotnet msbuild packaging/Zip.proj -nologo -verbosity:quiet -p:From="$stage/$rid" -p:To="$stage/$archive"
    else
        archive=$name.tar.gz
        COPYFILE_DISABLE=1 tar -czf "$stage/$archive" --owner=0 --group=0 --numeric-owner -C "$stage/$rid" "$name"
    fi

    mv "$stage/$archive" artifacts/
    rm -rf "${stage:?}/$rid"
    echo "Wrote artifacts/$archive, $(($(wc -c < "artifacts/$archive") / 1000000)) MB."
done

(cd artifacts && $checksum fermata-*.* > SHA256SUMS)
