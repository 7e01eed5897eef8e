// Package transport says whether an error arrives where buyers look for it. It
// judges what goes around an error, or in its place; package wire judges the
// error itself.
//
// # Method
//
// The flow shows each value that leaves the program: what a handler returns to its
// library, and what is encoded or written by hand. Each transport has a file that
// knows its replies, and asks how much of an AdCP error one carries (carry.go). A
// reply that loses the error is recorded with its path. What a path has told the
// buyer before, such as a status or an artifact, is in its notes.
//
// Once all code has run, each record gets its tasks (settle.go). A path that has picked
// a task's name answers that task, unless the name is only a row of data (tasks.go).
// Any other path stands in front of the tasks that its request could have gone on to.
// The calls that put servers, routers and handlers together say which those are
// (wiring.go), and the strings that the path has tested the request for rule some out
// (routing.go). A reply then goes if a middleware of its server mends it, or if it
// answers no task.
//
// # Where it is unsound
//
// A middleware is taken to be in front of all that its router serves, whatever the
// order of the calls. Where the code doesn't show which server a handler or a
// middleware belongs to, the middleware is taken to mend it.
//
// What is known of a library is held to the library itself, in several versions,
// by the tests in the module integration.
package transport
