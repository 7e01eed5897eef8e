// Package programs holds the functions that the tests run both for real and in
// the interpreter. Each exported one is a test. It returns a string, a number or
// a boolean, may take ints, strings and booleans, and changes no global.
package programs
