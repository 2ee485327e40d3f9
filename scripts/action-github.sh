# shellcheck shell=bash
# What action.sh needs of GitHub: the base of a pull request, and a comment on it.
# These functions are called as conditions, where `set -e` does not hold, so each tests its steps.

# The most that the API gives on a page, and takes in a comment.
readonly PAGE_SIZE=100 COMMENT_LIMIT=65536

# METHOD PATH [CURL OPTIONS]. It fails on any status from 400 up.
api() {
  curl --silent --show-error --fail --location --max-time 60 --request "$1" \
    --header "Accept: application/vnd.github+json" \
    --header "X-GitHub-Api-Version: 2022-11-28" \
    --header "Authorization: Bearer ${INPUT_TOKEN:-}" \
    "${@:3}" "$GITHUB_API_URL/$2"
}

is_pull_request() {
  [[ ${GITHUB_EVENT_NAME:-} == pull_request* ]]
}

pull_request() {
  jq --exit-status --join-output ".pull_request.$1" "$GITHUB_EVENT_PATH"
}

# The commit from which the checkout differs by the pull request alone.
base() {
  local head tip parents
  head=$(pull_request head.sha) && tip=$(pull_request base.sha) || return
  # The commit itself names its parents even where a shallow checkout hides them.
  parents=$(git cat-file commit HEAD | sed -n '/^$/,$d; s/^parent //p') || return
  if [[ $parents == *$'\n'"$head" ]]; then
    # GitHub's trial merge. Its first parent can be newer than the base that the event names.
    echo "${parents%%$'\n'*}"
  else
    # The branch itself, which lacks what the base has gained since they parted.
    api GET "repos/$GITHUB_REPOSITORY/compare/$tip...$head?per_page=1" |
      jq --exit-status --join-output .merge_base_commit.sha
  fi
}

# Prints the base, once the checkout has it.
fetched_base() {
  local commit credentials fetch=(fetch --quiet --no-tags --no-recurse-submodules)
  commit=$(base) || return
  if ! git cat-file -e "$commit^{tree}" 2>/dev/null; then
    # A depth would make a whole clone shallow for the steps that follow.
    if [[ $(git rev-parse --is-shallow-repository) == true ]]; then fetch+=(--depth=1); fi
    credentials=$(printf 'x-access-token:%s' "${INPUT_TOKEN:-}" | base64 | tr -d '\n')
    # The second try is for a checkout with `persist-credentials: false`.
    GIT_TERMINAL_PROMPT=0 git "${fetch[@]}" origin "$commit" ||
      GIT_TERMINAL_PROMPT=0 git -c "http.$GITHUB_SERVER_URL/.extraheader=Authorization: basic $credentials" \
        "${fetch[@]}" origin "$commit" || return
  fi
  echo "$commit"
}

# THREAD MARK. Prints the id of our comment that starts with the mark, if there is one.
own_comment() {
  local login comments id page=1
  # A workflow's own token is no user's, and writes as a bot.
  login=$(api GET user 2>/dev/null | jq --join-output .login) || login=""
  while comments=$(api GET "$1?per_page=$PAGE_SIZE&page=$page"); do
    id=$(jq --join-output --arg mark "$2" --arg login "$login" '
      map(select(if $login == "" then .user.type == "Bot" else .user.login == $login end)
        | select(.body // "" | startswith($mark)))[0].id // ""' <<<"$comments") || return
    if [[ -n $id ]] || jq --exit-status "length < $PAGE_SIZE" <<<"$comments" >/dev/null; then
      echo "$id"
      return
    fi
    page=$((page + 1))
  done
  return 1
}

# SUBJECT TEXT. Writes the pull request's one comment on a subject, or rewrites it.
keep_comment() {
  local mark thread id request
  mark="<!-- elpin check $(printf %s "$1" | git hash-object --stdin) -->" || return
  thread=repos/$GITHUB_REPOSITORY/issues/$(pull_request number)/comments || return
  id=$(own_comment "$thread" "$mark") || return
  request=(POST "$thread")
  if [[ -n $id ]]; then request=(PATCH "repos/$GITHUB_REPOSITORY/issues/comments/$id"); fi
  printf '%s\n%s' "$mark" "$2" |
    jq --raw-input --slurp --argjson limit "$COMMENT_LIMIT" '
      "\n\n**The job summary has the rest.**" as $cut
      | {body: (if length <= $limit then .
          else (.[:$limit - ($cut | length)] | split("\n")[:-1] | join("\n")) + $cut end)}' |
    api "${request[@]}" --header "Content-Type: application/json" --data-binary @- >/dev/null
}
