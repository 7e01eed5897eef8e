// The seller's own store has 700 KiB of source. generate.go writes it.
//
// expect: retryrange
package main
