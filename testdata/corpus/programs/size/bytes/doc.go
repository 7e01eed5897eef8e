// The seller imports a generated literal of 200,000 bytes. generate.go writes it.
//
// expect: recoverymissing
package main
