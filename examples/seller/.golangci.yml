# A seller's configuration. Run it with the custom-gcl binary that
# `golangci-lint custom` builds: the stock golangci-lint has no adcplint.
version: "2"

linters:
  enable:
    - adcplint
  settings:
    custom:
      adcplint:
        type: module
        description: Finds faults in the errors sent over the Ad Context Protocol.
        settings:
          adcp: "3.2"
          enable: []
          disable: []
          types: []
          allow-codes: []
          test: false
          generated: false
          no-warnings: false

# By default golangci-lint shows one finding a line, 3 with the same text and
# 50 in all.
issues:
  uniq-by-line: false
  max-same-issues: 0
  max-issues-per-linter: 0
