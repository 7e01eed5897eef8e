// Package impact decides whether a fix changes anything but the JSON of errors.
//
// The method is change impact analysis by a forward slice. It starts at the values
// that the edit changes, and follows them through the whole program: registers by
// their uses (slice.go), memory by field and by variable (memory.go), and calls by
// their parameters and results (call.go). A branch on a changed value changes all that
// it controls (branch.go). A struct with a changed field changes where it is compared
// or shown as a whole (whole.go). The slice may end in a member of an error, or in
// nothing. Wherever else it ends, such as in a header, a log or a sleep, the value has
// another use, and there is no fix.
//
// It reads the code and not the paths that were run, so no budget hides a use. It is
// flow-insensitive and takes a field for one variable in all values of its type, which
// costs fixes and no safety. It is unsound in that:
//
//   - an error that is handed whole to a library is taken to be sent or logged there,
//     unless the function is known to compare;
//   - the text of an error is taken to be only shown, unless the program tests some
//     text for a string that the change bears on;
//   - a write through one of two variables that hold the same map or slice isn't seen
//     through the other;
//   - an importer that is out of sight may read the member of an error, and a file that
//     build constraints leave out may read anything.
package impact
