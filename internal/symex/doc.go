// Package symex runs Go on partly known values. It knows nothing of AdCP: a
// [Host] says what is worth keeping apart, and stands in for the outside world.
//
// # Values and paths
//
// An unknown value is a symbol. A branch on one splits the path, and each side
// keeps what it has learnt, so the same test later goes the same way. A path
// that rests on a guess is in doubt. Each value remembers where it was written.
//
// # Cost
//
// A function runs a block at a time, with all the paths that reach it. Paths are
// never blended, since a blend would pair values that no run pairs. Where there
// are many, and at each return, only those go on that bring something new:
// another error, another constant, another way through a branch (features.go).
// A costly call is run once for arguments that look alike, and its outcomes are
// replayed after that, on paths that know what steered it (replay.go).
// So the cost is a sum over functions and errors, not a product of branches. A budget
// ends the rest (budget.go).
//
// # Memory that outlives a run
//
// What a run leaves behind can be shared with all later ones (share.go). That is
// how tables and settings get from start-up to a handler. What a later run
// changes there is unknown from then on, and outdates the runs that have read it.
//
// # Root causes
//
// The host says why a library's call or a test has failed (cause.go). That passes to
// the errors which are made under control dependence on the failure (guard.go), as an
// implicit flow does in taint analysis.
//
// # Libraries
//
// The executor knows no library. Its host does, and writes its models with the
// operations of libraries.go, collections.go, errors.go, text.go and pure.go.
//
// # Where it is unsound
//
// Goroutines run where they start. Two unknown pointers never alias, nor do the
// results of append and its kin in package slices, but for unused room that make gave. A loop of unknown length runs at
// most twice. Integers are exact up to 2⁵³, and unknown beyond; an unknown one fits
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
