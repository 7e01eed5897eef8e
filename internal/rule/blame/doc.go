// Package blame finds where the edit for a fault belongs.
//
// A fault shows in the JSON that a buyer gets, far from the line that caused it.
// The provenance of the value gives the candidates: where it is spelled, where it
// becomes a member, and the calls that led to each. The [strategies] are tried in
// order, and the first that applies picks one.
//
// Most candidates are shared: a helper, a template, a constant. To choose between
// such a place and its caller, blame uses spectrum-based fault localisation. It
// indexes the errors that depend on each place (users.go), and asks how they fare
// (tally.go). A place that serves a sound error is not at fault, so the blame moves
// out to the caller. One that is wrong for all keeps it, and their faults become
// one finding.
//
// The evidence is only as good as the errors that were seen. A helper with one
// caller gives none, and then the blame stays where the value is written.
package blame
