# Lints adcplint's own code with the stock golangci-lint. The configuration for
# a seller is examples/seller/.golangci.yml.
version: "2"

linters:
  default: standard

issues:
  uniq-by-line: false
  max-same-issues: 0
  max-issues-per-linter: 0
