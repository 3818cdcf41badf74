#!/usr/bin/env bash
# usage: try.sh BUILD_DIR
#
# Installs Weft in a scratch folder, and uses it from there as a program and as a package.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
prefix="$scratch/a prefix"
cmake --install "$1" --prefix "$scratch/elsewhere" >/dev/null
mv "$scratch/elsewhere" "$prefix"
cd "$scratch"
examples=$prefix/share/weft/examples
cell=("$examples/rail_cell/domain.hddl" "$examples/rail_cell/problem.hddl")

"$prefix/bin/weft" plan "${cell[@]}" --format json -o plan.json --html plan.html
"$prefix/bin/weft" validate "${cell[@]}" plan.json
grep -q '<script' plan.html

# Only fmt is needed beside the package.
without=()
for package in Boost CLI11 Eigen3 GTest nlohmann_json PkgConfig SQLite3; do
  without+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done
cmake -G Ninja -S "$examples/embedding" -B embedding "-DCMAKE_PREFIX_PATH=$prefix" "${without[@]}" --no-warn-unused-cli
cmake --build embedding
embedding/my_planner "${cell[@]}" | grep 'actions, makespan'

cmake -G Ninja -S "$here/components" -B components "-DCMAKE_PREFIX_PATH=$prefix"
cmake --build components
components/components "${cell[@]}"
