// 1,000 errors and 500 handlers share one table, whose last row is wrong. generate.go writes the code.
//
// expect: recoveryvalue
package main
