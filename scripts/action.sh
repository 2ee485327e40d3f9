#!/usr/bin/env bash
# Runs `elpin check` for action.yml, which hands over its inputs as INPUT_* variables.
set -euo pipefail

# shellcheck source=scripts/action-github.sh
source "$(dirname "${BASH_SOURCE[0]}")/action-github.sh"

file=${INPUT_FILE:-}
folder=${INPUT_REPORT_FOLDER:-elpin-reports}
arguments=()

# Gives an option once for each line of its input.
option() {
  local line
  while IFS= read -r line; do
    if [[ -n $line ]]; then arguments+=("--$1=$line"); fi
  done <<<"$2"
}

is_on() {
  case $2 in
    true) return 0 ;;
    false | "") return 1 ;;
    *)
      echo "::error title=elpin check::The input $1 must be true or false."
      echo "status=2" >>"$GITHUB_OUTPUT"
      exit 2
      ;;
  esac
}

flag() {
  if is_on "$@"; then arguments+=("--$1"); fi
}

# The text report quotes labels, which the runner must not take for commands.
check() {
  local token
  token=$(od -An -N16 -tx1 /dev/urandom | tr -d ' \n')
  status=0
  echo "::stop-commands::$token"
  elpin check "$@" -- "$file" 2>&1 || status=$?
  echo "::$token::"
}

# Says in the log, and above the report, that the check is not the one that was asked for.
remark() {
  echo "::warning title=elpin check::$1"
  remarks+="> $1"$'\n\n'
}

option expect "${INPUT_EXPECT:-}"
option equivalent-classes-allowed "${INPUT_EQUIVALENT_CLASSES_ALLOWED:-}"
option trust "${INPUT_TRUST:-}"
option catalog "${INPUT_CATALOG:-}"
option logic "${INPUT_LOGIC:-}"
option timeout "${INPUT_TIMEOUT:-}"
option max-memory "${INPUT_MAX_MEMORY:-}"
flag require-exact "${INPUT_REQUIRE_EXACT:-}"
flag trust-imports "${INPUT_TRUST_IMPORTS:-}"
flag ignore-missing-imports "${INPUT_IGNORE_MISSING_IMPORTS:-}"
flag steps "${INPUT_STEPS:-}"
comments=false
if is_on comment "${INPUT_COMMENT:-}"; then comments=true; fi

reports=("github=$folder/annotations.txt" "markdown=$folder/elpin.md" "sarif=$folder/elpin.sarif" "html=$folder/elpin.html")
mkdir -p -- "$folder"
for report in "${reports[@]}"; do
  # The report of an earlier run must not pass for this one's.
  rm -f -- "${report#*=}"
  option report "$report"
done
without_baseline=("${arguments[@]}")

remarks=""
if [[ ${GITHUB_EVENT_NAME:-} == pull_request_target && $(git rev-parse HEAD) == "${GITHUB_SHA:-}" ]]; then
  remark "Under pull_request_target the default checkout lacks the pull request, so this report is not about it."
fi
baseline=${INPUT_BASELINE:-}
if is_on find-base "${INPUT_FIND_BASE:-}" && [[ -z $baseline ]] && is_pull_request; then
  baseline=$(fetched_base) || remark "The base of the pull request could not be fetched, so every failure counts as new."
fi
option baseline "$baseline"
option baseline-catalog "${INPUT_BASELINE_CATALOG:-}"
flag only-new "${INPUT_ONLY_NEW:-}"
flag diff "${INPUT_DIFF:-}"

if [[ -z $baseline ]]; then
  check "${without_baseline[@]}"
else
  check "${arguments[@]}"
  # A pull request may add the ontology, or mend a file that could not be read.
  if ((status == 2)) && [[ -z ${INPUT_BASELINE:-} ]]; then
    check "${without_baseline[@]}"
    ((status == 2)) || remark "The base of the pull request has no readable version of the ontology, so every failure counts as new."
  fi
fi

echo "status=$status" >>"$GITHUB_OUTPUT"
if [[ -f $folder/elpin.html ]]; then
  cat -- "$folder/annotations.txt"
  summary=$remarks$(cat -- "$folder/elpin.md")
  printf '%s\n' "${reports[@]:1}" >>"$GITHUB_OUTPUT"
else
  echo "::error title=elpin check::No report: elpin ended with status $status. The log says why."
  summary="## elpin check ended with status $status and no report"
fi
printf '%s\n' "$summary" >>"$GITHUB_STEP_SUMMARY"
if $comments && is_pull_request && ! keep_comment "$file ${INPUT_LOGIC:-el} $folder" "$summary"; then
  echo "::notice title=elpin check::No comment was written, so see the job summary. A comment needs the permission pull-requests: write, which a pull request from a fork does not get."
fi
exit "$status"
