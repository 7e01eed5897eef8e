// Package symex executes Go symbolically. It knows nothing of AdCP: a [Host] says what
// is worth keeping apart, and stands in for external code.
//
// # Values and paths
//
// An unknown value is a symbol. A branch on one splits the path, and each side keeps
// that as a constraint, so the same test later goes the same way. A path that rests on
// a guess may be infeasible. Each value remembers where it was written.
//
// # Method
//
// The cost is a sum over functions and errors, and not a product of branches.
//
//   - Summaries. A function runs once for each abstraction of its arguments, on a budget
//     of its own (summary.go, abstract.go). A constructor, any other cheap function, and
//     one that is given an error run in place, on the caller's path (cost.go, follow.go).
//   - Error sets. The many errors that a function returns travel on as one value. Code
//     that looks into it splits off the members that it can tell apart (errorset.go).
//     An edge, which only sends an error, runs once for each error of all its callers (edge.go).
//   - State merging. A function runs a block at a time, with all the paths that reach it.
//     Paths that differ only outside the backward slice of errors become one (join.go), and
//     keep the answer that a predicate has given (predicate.go).
//     Where many are left, only those go on that bring something new: another error,
//     another constant, another way through a branch (prune.go, features.go).
//   - Last resorts. In a function that has become costly, paths merge even where they
//     differ in an error, a list of errors or a service (crowd.go, errorlist.go). Its summaries know ever
//     less of their arguments, and at last its calls are cut (costly.go). A logger, and a helper that only
//     logs an error, are skipped (logger.go, sink.go). A costly one that passes no error on
//     has one summary for all (blind.go), and so has an interface with many types (dispatch.go).
//     A mapper or an edge looks into a set that other errors hold only so often (nested.go). A check
//     in a long list of them runs on few of the paths that an earlier one has failed (collector.go).
//   - Widening. What a long loop changes becomes unknown, and the path leaves (widen.go).
//   - Start-up builds the memory that handlers run on, so it runs in place (startup.go).
//
// limits.go has the budgets. The host is told of each error that one of them affects.
//
// # Memory that outlives a run
//
// What a run leaves behind can be shared with all later ones (share.go). That is
// how tables and settings get from start-up to a handler. What a later run
// changes there is unknown from then on, and outdates the runs that have read it. So a
// summary doesn't pass its writes to plain data there on to its callers.
//
// # Root causes
//
// The host says why a library's call or a test has failed (cause.go). That passes to
// the errors which are made under control dependence on the failure (guard.go), as an
// implicit flow does in taint analysis.
//
// # Libraries
//
// The executor knows no third-party library. Its host does, and writes its models with the
// operations of libraries.go, collections.go, errors.go, text.go and pure.go.
//
// # Where it is unsound
//
// A summary is run on fewer facts than its call has, and the caller learns nothing of its
// arguments from the outcome. Start-up skips a call that only reads data or has run a few
// times, and merges its paths. A summary that can only fail, though its function has a return
// that nothing has reached, also succeeds with unknown results.
//
// Goroutines run where they start. Two unknown pointers never alias, nor do the
// results of append and its kin in package slices, but for unused room that make gave. A loop of unknown length runs at
// most twice (loop.go). Integers are exact up to 2⁵³, and unknown beyond; an unknown one fits
// any type. Only a recover right after its defer statement is followed, and it sees
// memory as it was there. A library's error that the program makes wraps nothing.
//
// A slice of an array in a struct, or from an unknown index, is a copy, the clone
// of an unknown slice is that slice, and sorting one keeps the order, on a path in
// doubt. An unknown index never hits a gap in a table, and a key that is stored
// unknown is none of the known ones. Unnamed function types are all one type, as
// are the instances of a generic type within its methods; a complex constant is its
// real part; and a defer in a range over a function runs when the turn ends.
// unsound_test.go names a program for each of these.
package symex
