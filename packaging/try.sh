#!/bin/sh
# Tries a download as a user would get it: in a folder with spaces and accents, and with no .NET in the environment.
# Usage: packaging/try.sh RID [LAUNCHER...]   For example: packaging/try.sh win-x64 wine
set -eu
rid=${1:?Name a platform, such as linux-x64.}
shift
artifacts=$(cd "$(dirname "$0")/../artifacts" && pwd)
scratch=$(mktemp -d)
board=
trap '[ -z "$board" ] || kill "$board"; rm -rf "$scratch"' EXIT
mkdir "$scratch/Données d'été" "$scratch/path"
cd "$scratch/Données d'été"
case $rid in
    win-*) unzip -q "$artifacts/fermata-$rid.zip"; program=$PWD/fermata-$rid/fermata.exe ;;
    *) tar -xzf "$artifacts/fermata-$rid.tar.gz"; program=$PWD/fermata-$rid/fermata ;;
esac
(cd "fermata-$rid" && sha256sum --quiet -c SHA256SUMS)
cp "fermata-$rid"/examples/* .

# RHEL 8 has glibc 2.28, and the libstdc++ of GCC 8.
case $rid in
    linux-*)
        find "fermata-$rid" -type f \( -name '*.so' -o -name '*.so.*' -o -name fermata \) -exec objdump -p {} + > needs
        for most in GLIBC_2.28 GLIBCXX_3.4.25 CXXABI_1.3.11; do
            newest=$({ grep -o "${most%_*}_[0-9][0-9.]*" needs; echo "$most"; } | sort -V | tail -n 1)
            [ "$newest" = "$most" ] || { echo "failed: A library needs $newest." >&2; exit 1; }
            echo "ok: $most will do"
        done ;;
esac

# Only a launcher gets a path to search.
path=$scratch/path
[ $# = 0 ] || path=$PATH
set -- env -i HOME="$HOME" LANG=C.UTF-8 PATH="$path" WINEDEBUG=-all "$@" "$program"

# The first word is what the output must hold.
expect() {
    wanted=$1
    shift
    "$@" > output 2>&1 < /dev/null && grep -qa "$wanted" output && ! grep -qa 'OR-Tools cannot' output || { cat output; echo "failed: $wanted" >&2; exit 1; }
    echo "ok: $wanted"
}

expect 'Usage:' "$@"
expect 'Wrote été 1.xlsx' "$@" new 'été 1.xlsx'
expect 'Wrote *é.ics' "$@" solve 'été 1.xlsx' -o 'é 1.json' -o é.html -o é.svg -o é.xlsx -o é.csv -o é.xml -o é.ics
expect 'is valid' "$@" check 'été 1.xlsx' 'é 1.json'
expect 'optimal' "$@" solve 'été 1.xlsx' --method exact --time-limit 120
expect 'Wrote *é 1.json' "$@" replan 'été 1.xlsx' 'é 1.json' --now 2 -o 'é 1.json' -o é.html
expect 'tables é' "$@" convert hot-cell-week.xlsx 'tables é/'
expect 'Makespan' "$@" solve 'tables é' --iterations 200000 --time-limit 120
expect 'Makespan' "$@" solve é.xml --time-limit 30

"$@" serve 'été 1.xlsx' --port 0 --data 'plans é' > served 2>&1 < /dev/null &
board=$!
until grep -qa 'Plans are kept' served; do
    kill -0 "$board" || { board=; cat served; exit 1; }
    sleep 1
done
address=$(grep -ao 'http://[^/]*' served)
expect 'blazor.web.js' curl -fsS "$address/"
expect 'segments' curl -fsS -X POST "$address/api/plans/1/publish"
expect 'with 1 plan' "$@" backup 'copie é.db' --data 'plans é'

echo 'a long enough password' | "$@" accounts add admin --role administrator --data 'comptes é' > /dev/null
expect 'dministrator' "$@" accounts list --data 'comptes é'
