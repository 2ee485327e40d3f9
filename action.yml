name: elpin check
description: Fails on an inconsistent ontology, unsatisfiable classes or broken rules, and marks the axioms at fault.
branding:
  icon: crosshair
  color: blue

inputs:
  file:
    description: The ontology, from the root of the repository.
    required: true
  expect:
    description: Files of axioms that must, or must not, follow; one on each line.
  baseline:
    description: >-
      An earlier version of the ontology: a git revision, or a file in a checkout of its own. Axioms
      that are new since then are blamed first. By default it is the base of the pull request.
  find-base:
    description: Whether the base of the pull request is the baseline, if no other is given.
    default: "true"
  diff:
    description: Whether to report what is inferred differently from the baseline.
    default: "true"
  baseline-catalog:
    description: The XML catalog of the baseline, if it does not lie where the ontology's does.
  only-new:
    description: Whether to fail only on what did not fail in the baseline.
    default: "false"
  require-exact:
    description: Whether to end with status 3 if nothing fails but something that was left out could.
    default: "false"
  equivalent-classes-allowed:
    description: Which equivalences between named classes pass (all, asserted-only or none).
    default: all
  trust:
    description: Files whose axioms are taken as correct; one on each line.
  trust-imports:
    description: Whether to take the axioms of all imports as correct.
    default: "false"
  catalog:
    description: The XML catalog that maps imports to files, if not catalog-v001.xml beside the ontology.
  ignore-missing-imports:
    description: Whether to go on without the imports that cannot be found.
    default: "false"
  steps:
    description: Whether to explain the leading causes step by step.
    default: "false"
  logic:
    description: How much of OWL 2 is reasoned with (el or dl).
  timeout:
    description: The time limit in seconds; 0 lifts it.
  max-memory:
    description: The memory limit, such as 8G.
  report-folder:
    description: The folder that the reports are written to.
    default: elpin-reports
  comment:
    description: Whether to keep one comment with the report on the pull request.
    default: "true"
  token:
    description: The token that finds the base and writes the comment.
    default: ${{ github.token }}

outputs:
  status:
    description: The exit status (0 passed, 1 failed, 2 bad input, 3 unfinished).
    value: ${{ steps.check.outputs.status }}
  sarif:
    description: The path of the SARIF report, if there is one.
    value: ${{ steps.check.outputs.sarif }}
  markdown:
    description: The path of the report for a pull-request comment, if there is one.
    value: ${{ steps.check.outputs.markdown }}
  html:
    description: The path of the page, if there is one.
    value: ${{ steps.check.outputs.html }}

runs:
  using: composite
  steps:
    - name: Look for a released elpin
      id: release
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action-install.sh" download
      env:
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
    - name: Look for an earlier build
      id: cache
      if: steps.release.outputs.key != ''
      uses: actions/cache/restore@v5
      with:
        path: ${{ runner.temp }}/elpin
        key: ${{ steps.release.outputs.key }}
    - name: Build elpin
      if: steps.release.outputs.key != '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action-install.sh" build
    # Saved here and not when the job ends, since a job that fails saves nothing.
    - name: Keep the build
      if: steps.release.outputs.key != '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v5
      with:
        path: ${{ runner.temp }}/elpin
        key: ${{ steps.release.outputs.key }}
    - name: Check the ontology
      id: check
      shell: bash
      run: bash "$GITHUB_ACTION_PATH/scripts/action.sh"
      env:
        INPUT_FILE: ${{ inputs.file }}
        INPUT_EXPECT: ${{ inputs.expect }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_BASELINE_CATALOG: ${{ inputs.baseline-catalog }}
        INPUT_REQUIRE_EXACT: ${{ inputs.require-exact }}
        INPUT_ONLY_NEW: ${{ inputs.only-new }}
        INPUT_EQUIVALENT_CLASSES_ALLOWED: ${{ inputs.equivalent-classes-allowed }}
        INPUT_TRUST: ${{ inputs.trust }}
        INPUT_TRUST_IMPORTS: ${{ inputs.trust-imports }}
        INPUT_CATALOG: ${{ inputs.catalog }}
        INPUT_IGNORE_MISSING_IMPORTS: ${{ inputs.ignore-missing-imports }}
        INPUT_STEPS: ${{ inputs.steps }}
        INPUT_TIMEOUT: ${{ inputs.timeout }}
        INPUT_MAX_MEMORY: ${{ inputs.max-memory }}
        INPUT_REPORT_FOLDER: ${{ inputs.report-folder }}
        INPUT_FIND_BASE: ${{ inputs.find-base }}
        INPUT_DIFF: ${{ inputs.diff }}
        INPUT_LOGIC: ${{ inputs.logic }}
        INPUT_COMMENT: ${{ inputs.comment }}
        INPUT_TOKEN: ${{ inputs.token }}
