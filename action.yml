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
    description: The lowest level that fails the step, error or warning. Empty leaves it to .adcplint.yml, or else is error.
    default: ""
  require-errors:
    description: Whether to fail when no AdCP error is recognised, true or false. Empty leaves it to .adcplint.yml.
    default: "true"
  require-coverage:
    description: Whether to fail when a code or a handler was not followed, true or false. Empty leaves it to .adcplint.yml.
    default: ""
  require-level:
    description: The compliance level, 1, 2 or 3, that no failure may fall short of. Empty leaves it to .adcplint.yml.
    default: ""
  baseline:
    description: A baseline file. Only findings that it lacks are reported. Empty leaves it to .adcplint.yml.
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
    # adcplint can't read code for a Go newer than its own, so it is built with
    # the newest that the caller's modules select. The caller's other build
    # settings are for the caller's code.
    - name: Build adcplint
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      run: |
        unset GOFLAGS GOOS GOARCH
        toolchains() {
          go env GOVERSION
          find . -mindepth 1 \( -name '[._]*' -o -name testdata -o -name vendor \) -prune -o -name go.mod -print0 |
            while IFS= read -r -d '' file; do go env -C "${file%/*}" GOVERSION; done
        }
        # A module that the go command refuses is for the next step to report.
        newest=$(toolchains 2>/dev/null | grep -Eo '^go1[0-9a-z.]+' | sort -V | tail -n 1) || true
        toolchain=auto
        if [ -n "$newest" ] && [[ "$(GOTOOLCHAIN=local go version)" != "go version $newest"[\ -]* ]]; then
          toolchain=$newest+auto
        fi
        GOWORK=off GOTOOLCHAIN=$toolchain go build -C "$GITHUB_ACTION_PATH" -buildvcs=false \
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
        INPUT_REQUIRE_LEVEL: ${{ inputs.require-level }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_SARIF_FILE: ${{ inputs.sarif-file }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        set -f # Split packages and args into words, but expand no wildcard.
        args=(-format=github)
        # An empty input is left to the settings file.
        pass() { if [ -n "$2" ]; then args+=("-$1=$2"); fi; }
        pass fail-on "$INPUT_FAIL_ON"
        pass require-errors "$INPUT_REQUIRE_ERRORS"
        pass require-coverage "$INPUT_REQUIRE_COVERAGE"
        pass require-level "$INPUT_REQUIRE_LEVEL"
        pass baseline "$INPUT_BASELINE"
        pass sarif-file "$INPUT_SARIF_FILE"
        pass summary-file "$GITHUB_STEP_SUMMARY"
        "$RUNNER_TEMP/adcplint/adcplint" "${args[@]}" $INPUT_ARGS -- $INPUT_PACKAGES
