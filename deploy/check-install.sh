#!/usr/bin/env bash
# Installs Trove outside the checkout, from a fresh clone of its last commit, as a .NET tool and as a self-contained build.
# Each copy must import a file and serve working pages with the examples. Needs git and curl.
set -euo pipefail
repository=$(git -C "$(dirname "$0")" rev-parse --show-toplevel)
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

fail() {
    echo "Failed: $1" >&2
    exit 1
}

fetch() {
    curl --silent --show-error --fail --noproxy '*' --compressed "$address/$1"
}

check() {
    local name=$1 trove=$2
    export TROVE_DATA="$work/data-$name"
    "$trove" --urls http://127.0.0.1:0 >"$work/$name.log" &
    server=$!
    until address=$(grep -so 'http://127[^ ]*' "$work/$name.log"); do
        kill -0 "$server" || fail "the $name did not start"
        sleep 0.5
    done

    printf 'name,weight\nSencha,100 g\nAssam,0.25 kg\n' >tins.csv
    "$trove" import tins.csv --collection Tins
    [[ $("$trove" list Tins --query 'weight>200g' --url "$address") == *Assam* ]] || fail "the $name does not find what it imported"

    local page assets
    page=$(fetch "")
    [[ $page == *Tins* ]] || fail "the $name's first page lacks the import"
    assets=$(grep -oE '<(script|link|img)[^>]* (src|href)="[^"]+"' <<<"$page" | sed -E 's/.*="([^"]+)"/\1/')
    [[ $assets == *blazor.web* && $assets == *styles.css* && $assets == *thumbnail* ]] || fail "the $name's first page lacks its files or examples"
    for asset in $assets; do
        [ "$(fetch "$asset" | wc -c)" -gt 0 ] || fail "the $name serves $asset empty"
    done

    kill "$server"
    wait "$server" || fail "the $name did not stop cleanly"
    server=
    echo "The $name works."
}

cd "$work"
git clone --quiet "file://$repository" clone
dotnet pack clone/Trove.Web -o package -v quiet
dotnet tool install trove --source package --tool-path tool
dotnet publish clone/Trove.Web --self-contained --use-current-runtime -o build -v quiet

# Nothing may lean on the source.
rm -rf clone
check tool "$work/tool/trove"
check "self-contained build" "$work/build/trove"
