// Package flow reads a program as a whole. It decides what the executor runs,
// and stands in for the frameworks in between, so that a [Watcher] sees each
// value that can leave the program, with the tables and settings of start-up.
//
// # Method
//
// Each main package has a process of its own, and the packages that no main
// imports share one. A process goes through four stages.
//
//  1. Start-up. Every initializer runs, and then main. What they leave in memory
//     answers what a variable, a table or a field holds, and so what is behind an
//     interface or a function value.
//  2. Initialised. Each function or object that was given to a library is an entry,
//     and runs on that memory with an unknown request. An entry may register more,
//     as a middleware does.
//  3. Settling. An error that an entry gives to a library, puts on a channel or
//     panics with goes into a pool. Where that library hands out an error, or that
//     channel is read, each error of the pool arrives in turn. What an entry
//     changes in start-up's memory becomes unknown. The entries that read such a pool
//     or such memory run again, until neither happens any more.
//  4. The rest. A function that may handle errors and has code that nothing has
//     reached runs on unknown arguments, callers first. In a process without a main,
//     that is where everything starts.
//
// The cost is a sum, since the executor keeps one path for each distinct error
// and replays costly calls. A process that has used up its steps hurries: it only
// runs the functions that build an error, and follows only short calls.
//
// # Where it is unsound
//
// A library is taken to call every function that it is given, and to pass any
// error that it gets to any function of the program that it hands errors to.
// Entries never see each other's writes, but for pools. A library changes memory
// only through a pointer that it is given.
package flow
