// Package interp runs Go on partly known values. It knows nothing of AdCP: a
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
// replayed after that (replay.go). So the cost is a sum over functions and
// errors, not a product of branches. A budget ends the rest (budget.go).
//
// # Memory that outlives a run
//
// What a run leaves behind can be shared with all later ones (share.go). That is
// how tables and settings get from start-up to a handler. What a later run
// changes there is unknown from then on.
//
// # Libraries
//
// A library function on known strings and numbers is called for real (pure.go).
// One that calls back is written out in Go, in package library. The others that
// matter have a model (models*.go).
//
// # Where it is unsound
//
// Goroutines run where they start. Two unknown pointers never alias, nor do the
// results of append. A loop of unknown length runs at most twice. Integers are
// exact up to 2⁵³, and unknown beyond. Only a recover right after its defer
// statement is followed.
package interp
