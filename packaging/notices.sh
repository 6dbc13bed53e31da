#!/bin/sh
# Prints the third-party notices for a published program, given its .deps.json, from what each of its packages says of itself.
set -eu
here=$(dirname "$0")
packages=$(dotnet nuget locals global-packages --list | tr -d '\r' | sed 's/^[^:]*: //')
folders=$(sed -n -e 's|^ *"path": "\([^"]*\)".*|\1|p' -e 's|^ *"runtimepack\.\([^"]*/[^"]*\)": {.*|\1|p' "$1" | tr '[:upper:]' '[:lower:]' | LC_ALL=C sort -u)

field() { sed -n "s|.*<$1\( [^>]*\)\{0,1\}>\([^<]*\)</$1>.*|\2|p" "$packages/$folder"/*.nuspec | sed 's/&amp;/\&/g'; }
heading() { printf '\n\n======== %s ========\n\n' "$1"; }

cat "$here/notices.txt"
heading "Packages"
for folder in $folders; do
    [ -n "$(field license)" ] || { echo "error: The package $folder states no licence." >&2; exit 1; }
    printf '%s %s\n    Licence: %s\n    By: %s\n' "$(field id)" "$(field version)" "$(field license)" "$(field authors)"
    copyright=$(field copyright; sed -n "s/^$(field id): //p" "$here/copyrights.txt")

    # These licences ask for the line in every copy.
    case $(field license):$copyright in
        MIT: | BSD-*:) echo "error: The package $folder states no copyright. Add its line to copyrights.txt." >&2; exit 1 ;;
    esac
    { echo "$copyright"; field projectUrl; } | sed -n 's/^./    &/p'
done

for text in "$here"/licences/*.txt; do
    heading "$(basename "$text" .txt)"
    cat "$text"
done

# Many packages carry the same file, which is given once.
seen=
for folder in $folders; do
    for text in "$packages/$folder"/LICENSE* "$packages/$folder"/*NOTICE*; do
        if [ -f "$text" ] && sum=$(cksum < "$text") && [ "${seen#*"[$sum]"}" = "$seen" ]; then
            seen="$seen[$sum]"
            heading "$folder: $(basename "$text")"
            cat "$text"
        fi
    done
done
