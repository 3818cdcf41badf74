#!/usr/bin/env bash
# usage: follow.sh WEFT PAGE
#
# Does what a page of the manual says, in a scratch folder. It saves each block that follows a line such as
# "Save this as `NAME`:", and runs each command of the `sh` and `console` blocks. After a "$ " command, each line shown
# must be among its output. Commands that build, test or install Weft are left to CI.
set -euo pipefail

weft=$(realpath "$1")
page=$(realpath "$2")
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
scratch=$(mktemp -d)
server=
trap '[[ -z $server ]] || kill "$server"; wait; rm -r "$scratch"' EXIT
cd "$scratch"
mkdir -p build/release/bin
ln -s "$weft" build/release/bin/weft
ln -s "$root/examples" examples
export PATH=$scratch/build/release/bin:$PATH no_proxy=127.0.0.1
readonly usual_url=http://127.0.0.1:8080
url=$usual_url
commands=0

fail() {
  printf '%s: %s\n' "$page" "$1" >&2
  cat output >&2
  exit 1
}

# A service runs until the next one starts, on a free port.
serve() {
  [[ -z $server ]] || { kill "$server" && wait "$server"; }
  : >served
  bash -c "exec $1 --port 0" >served 2>output </dev/null &
  server=$!
  until [[ -s served ]]; do
    kill -0 "$server" 2>/dev/null || { server=; fail "this ends at once: $1"; }
    sleep 0.1
  done
  url=$(sed 's/^listening on //' served)
  echo "listening on $usual_url" >output
}

run() {
  ((++commands))
  case $1 in
    ./dev* | sudo*) : >output ;;
    *"weft serve"*) serve "$1" ;;
    *) bash -o pipefail -c "${1//$usual_url/$url}" >output 2>&1 </dev/null || return ;;
  esac
}

block=
file=
while IFS= read -r line; do
  if [[ $line == '```'* && -z $block ]]; then
    block=${line#'```'}:
  elif [[ $line == '```'* ]]; then
    block=
    file=
  elif [[ -z $block ]]; then
    [[ $line =~ [Ss]ave\ this\ as\ \`([a-z_.]+)\`:$ ]] && file=${BASH_REMATCH[1]}
  elif [[ -n $file ]]; then
    printf '%s\n' "$line" >>"$file"
  elif [[ $block == sh: ]]; then
    run "$line" || fail "this fails: $line"
  elif [[ $block == console: && $line == '$ '* ]]; then
    run "${line#'$ '}" || true
  elif [[ $block == console: && $line != ... ]]; then
    grep -qF -- "$line" output || fail "this is not printed: $line"
  fi
done <"$page"
((commands > 0)) || fail "there is no command"
