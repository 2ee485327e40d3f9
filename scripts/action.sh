#!/usr/bin/env bash
# Runs `elpin check` for action.yml, which hands over its inputs as INPUT_* variables.
set -euo pipefail

folder=${INPUT_REPORT_FOLDER:-elpin-reports}
arguments=()

# Gives an option once for each line of its input.
option() {
  local line
  while IFS= read -r line; do
    if [[ -n $line ]]; then arguments+=("--$1=$line"); fi
  done <<<"$2"
}

flag() {
  case $2 in
    true) arguments+=("--$1") ;;
    false | "") ;;
    *)
      echo "::error title=elpin check::The input $1 must be true or false."
      echo "status=2" >>"$GITHUB_OUTPUT"
      exit 2
      ;;
  esac
}

option expect "${INPUT_EXPECT:-}"
option baseline "${INPUT_BASELINE:-}"
option baseline-catalog "${INPUT_BASELINE_CATALOG:-}"
option equivalent-classes-allowed "${INPUT_EQUIVALENT_CLASSES_ALLOWED:-}"
option trust "${INPUT_TRUST:-}"
option catalog "${INPUT_CATALOG:-}"
option timeout "${INPUT_TIMEOUT:-}"
option max-memory "${INPUT_MAX_MEMORY:-}"
flag only-new "${INPUT_ONLY_NEW:-}"
flag require-exact "${INPUT_REQUIRE_EXACT:-}"
flag trust-imports "${INPUT_TRUST_IMPORTS:-}"
flag ignore-missing-imports "${INPUT_IGNORE_MISSING_IMPORTS:-}"
flag steps "${INPUT_STEPS:-}"

reports=("github=$folder/annotations.txt" "markdown=$folder/elpin.md" "sarif=$folder/elpin.sarif" "html=$folder/elpin.html")
mkdir -p -- "$folder"
for report in "${reports[@]}"; do
  # The report of an earlier run must not pass for this one's.
  rm -f -- "${report#*=}"
  option report "$report"
done

# The text report quotes labels, which the runner must not take for commands.
token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
status=0
echo "::stop-commands::$token"
elpin check "${arguments[@]}" -- "${INPUT_FILE:-}" 2>&1 || status=$?
echo "::$token::"

echo "status=$status" >>"$GITHUB_OUTPUT"
if [[ -f $folder/elpin.html ]]; then
  cat -- "$folder/annotations.txt"
  cat -- "$folder/elpin.md" >>"$GITHUB_STEP_SUMMARY"
  printf '%s\n' "${reports[@]:1}" >>"$GITHUB_OUTPUT"
else
  echo "::error title=elpin check::No report: elpin ended with status $status. The log says why."
  echo "## elpin check ended with status $status and no report" >>"$GITHUB_STEP_SUMMARY"
fi
exit "$status"
