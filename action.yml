name: adcplint
description: Find faults in the errors that Go code sends over the Ad Context Protocol.
branding:
  icon: check-circle
  color: blue

inputs:
  packages:
    description: Package patterns, separated by white space.
    default: ./...
  working-directory:
    description: The folder to run in. The paths of other inputs are relative to it.
    default: .
  fail-on:
    description: The lowest level that fails the step, error or warning.
    default: error
  require-errors:
    description: Whether to fail when no AdCP error is recognised, true or false.
    default: "true"
  require-coverage:
    description: Whether to fail when a code or a handler was not followed, true or false.
    default: ""
  baseline:
    description: A baseline file. Only findings that it lacks are reported.
    default: ""
  sarif-file:
    description: A file to write the findings to as SARIF, besides the annotations.
    default: ""
  args:
    description: Further flags, separated by white space. Quotes have no meaning.
    default: ""

runs:
  using: composite
  steps:
    # The caller's Go builds it, because adcplint can't read code for a Go
    # newer than its own. The caller's build settings are for the caller's code.
    - name: Build adcplint
      shell: bash
      run: |
        unset GOFLAGS GOOS GOARCH
        GOWORK=off GOTOOLCHAIN=auto go build -C "$GITHUB_ACTION_PATH" -buildvcs=false \
          -o "$RUNNER_TEMP/adcplint/" ./cmd/adcplint

    # Inputs arrive in variables, so no value of theirs is ever run as script.
    - name: Run adcplint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_PACKAGES: ${{ inputs.packages }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_REQUIRE_ERRORS: ${{ inputs.require-errors }}
        INPUT_REQUIRE_COVERAGE: ${{ inputs.require-coverage }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        set -f # Split packages and args into words, but expand no wildcard.
        args=("-fail-on=$INPUT_FAIL_ON" "-require-errors=$INPUT_REQUIRE_ERRORS")
        if [ -n "$INPUT_REQUIRE_COVERAGE" ]; then
          args+=("-require-coverage=$INPUT_REQUIRE_COVERAGE")
        fi
        if [ -n "$INPUT_BASELINE" ]; then
          args+=("-baseline=$INPUT_BASELINE")
        fi
        args+=($INPUT_ARGS -- $INPUT_PACKAGES)
        adcplint=$RUNNER_TEMP/adcplint/adcplint
        if [ -n "$INPUT_SARIF_FILE" ]; then
          # Findings must not stop the run that annotates them.
          "$adcplint" -format=sarif "${args[@]}" >"$INPUT_SARIF_FILE" || [ $? -eq 3 ]
        fi
        "$adcplint" -format=github "${args[@]}"
