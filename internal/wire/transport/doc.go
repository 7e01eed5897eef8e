// Package transport says whether an error arrives where buyers look for it. It
// judges what goes around an error, or in its place; package wire judges the
// error itself.
//
// # Method
//
// The flow shows each value that leaves the program: what a handler returns to its
// library, and what is encoded or written by hand. Each transport has a file that
// knows its replies, and asks how much of an AdCP error one carries (carry.go). A
// reply that loses the error is recorded with the task that its path serves. Once
// all code has run, those go that a middleware mends, or that answer no task.
//
// What is known of a library is held to the library itself, in several versions,
// by the tests in the module integration.
package transport
