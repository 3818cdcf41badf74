#!/usr/bin/env bash
# usage: run.sh WEFT [PORT]
#
# Starts a broker on loopback and three robots, and puts a mission to them. On a terminal they then stay until Ctrl-C.
set -euo pipefail

weft=$1
port=${2:-18830}
broker=127.0.0.1:$port
yard=$(dirname "${BASH_SOURCE[0]}")/../object_pushing
model=("$yard/domain.hddl" "$yard/problem.hddl")
folder=$(mktemp -d)
PATH=$PATH:/usr/sbin

finish() {
  jobs -p | xargs -r kill 2>/dev/null || true
  wait
  rm -r "$folder"
}
trap finish EXIT

printf 'listener %d 127.0.0.1\nallow_anonymous true\nset_tcp_nodelay true\n' "$port" >"$folder/mosquitto.conf"
touch "$folder/log"
mosquitto -c "$folder/mosquitto.conf" >"$folder/log" 2>&1 &
until grep -q ' running' "$folder/log"; do
  kill -0 $! 2>/dev/null || { cat "$folder/log" >&2; exit 1; }
  sleep 0.1
done

for name in ant bee cat; do
  "$weft" robot "${model[@]}" --name "$name" --broker "$broker" &
  echo "$name is process $!" >&2
done
mission=("$weft" team "${model[@]}" --agents robot --protocol d-ssac --broker "$broker" --wait 10)
"${mission[@]}"

if [[ -t 0 ]]; then
  printf '\nKill a robot to see the others take over, or put the mission again:\n  %s\nCtrl-C ends them all.\n' "${mission[*]@Q}" >&2
  wait
fi
