#!/usr/bin/env bash
# usage: walk_through.sh [URL]
#
# Plays the customer and then the cell, with curl and jq. First start a fresh service:
#   weft serve examples/rail_cell/domain.hddl examples/rail_cell/problem.hddl
set -euo pipefail
readonly url=${1:-http://127.0.0.1:8080}

# call STATUS METHOD PATH [BODY] prints the answer, and fails unless it has that status.
call() {
  local answer
  answer=$(curl --silent --show-error --noproxy '*' --write-out '%{http_code}' -X "$2" "$url$3" ${4:+-d "$4"})
  printf '%s' "${answer%???}"
  [[ $answer == *"$1" ]] || { echo "$2 $3 answered ${answer: -3}, not $1" >&2; return 1; }
}

spares='{"id": "spares", "task": ["deliver", "bolts", "gauge"],
         "objects": [{"name": "bolts", "type": "tray", "attributes": {"at": "intake"}}]}'

echo "# When could a new tray be at the gauge?"
call 200 POST /v1/quotes "$spares" | jq -c '{start, finish}'

echo "# Not by time 5. The refusal says why, and what is on offer."
call 409 POST /v1/requests "$(jq '.due = 5' <<<"$spares")" | jq '{cause, proved, earliest_finish}'

echo "# Without a due date it is planned. Sending it again is safe."
call 201 POST /v1/requests "$spares"
call 200 POST /v1/requests "$spares" | jq -c '{id, status}'

echo "# The shafts are no longer wanted."
call 200 DELETE /v1/requests/ship_shafts | jq -c '{id, status}'

echo "# The cell starts what may start, and reports each end. While nothing runs, it moves the clock."
running='[]'
while true; do
  dispatch=$(call 200 GET /v1/dispatch)
  running=$(jq -c --argjson running "$running" \
    '$running + [.time as $now | .actions[] | {id, time: ($now + .duration)}] | sort_by(.time)' <<<"$dispatch")
  if [[ $running == '[]' && $(call 200 GET '/v1/requests?status=queued') == '{"requests":[]}' ]]; then
    break
  fi
  events=$(jq -c --argjson running "$running" '[.actions[] | {type: "started", action: .id}] + [
    if $running == [] then {type: "clock", time: (.time + 5)}
    else $running[0] | {type: "finished", action: .id, time} end]' <<<"$dispatch")
  call 200 POST /v1/events "$events" >/dev/null
  running=$(jq -c '.[1:]' <<<"$running")
done

echo "# What happened."
call 200 GET '/v1/plan?format=text'
call 200 GET /v1/requests | jq -r '.requests[] | "\(.id): \(.status)"'
