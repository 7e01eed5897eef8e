// Package flow reads a program as a whole. It decides what the executor runs,
// and stands in for the frameworks in between, so that a [Watcher] sees each
// value that can leave the program, with the tables and settings of start-up.
//
// # Method
//
// Each main package is a process. The packages that no main imports share one, if they make any error.
// The largest main goes first, and the others don't repeat what it has served (twin.go).
// A process goes through six stages.
//
//  1. Start-up (process.go). Every initializer runs, and then main. What they leave in
//     memory answers what a variable, a table or a field holds, and so what is behind
//     an interface or a function value.
//  2. Serving. Each function or object that was given to a library is an entry, and
//     runs on that memory with an unknown request. An entry may register more, as a
//     middleware does. Each entry and each summary has a budget of its own.
//  3. The fixpoint (process.go, pool.go). An error that an entry gives to a library, puts on a channel
//     or panics with goes into a pool. Where that library hands out an error, or that
//     channel is read, the pool's errors arrive. What an entry changes in start-up's
//     memory becomes unknown. The runs that have read either are repeated: a costly middleware on
//     the new errors alone (increment.go). Costly code that would only pass one on leaves it to the floor.
//  4. Cover (cover.go). A function that may handle errors and has code that nothing has
//     reached runs on unknown arguments, callers first. In a process without a main,
//     that is where everything starts.
//  5. The floor (floor.go). So does each function with an error site (site.go) that is still
//     unreached, and each that has had its budget. An error for which no way to a buyer
//     was found (stray.go) goes through each edge that takes its type, and each middleware that is one.
//  6. Revisiting (cover.go). A function that writes a code which nothing has sent runs
//     alone, and the watcher is shown the errors that variables hold. What is left
//     after that is named, with the reason.
//
// # Where it is unsound
//
// A library is taken to call every function that it is given, and to pass any
// error that it gets to any function of the program that it hands errors to.
// Its objects return the errors of their own callbacks (owner.go), and its functions
// those of the code that they are given (inline.go). A gateway gets those of the server behind it (proxy.go).
// Entries never see each other's writes, but for pools. A library changes memory
// only through a pointer that it is given.
package flow
