// Package proptest holds the analyzer to what programs really send.
//
// Its test generates small programs that build AdCP errors, runs each on every
// input, and judges the JSON with an oracle that shares no code with the rules.
// A finding for a fault that no run shows fails the test.
// To try other programs:
//
//	go test ./internal/dev/proptest -v -seed=7 -programs=3000
//
// The flag -misses prints the shortest wrong programs that got no finding.
package proptest
