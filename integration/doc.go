// Package integration tests adcplint as sellers adopt it: installed outside
// the checkout, inside golangci-lint, as a GitHub Action, as a pre-commit hook,
// and against the real MCP and A2A libraries. The tests build binaries, so run them
// with -count=1.
package integration
