// Command runner runs each program, and ends what it prints with a form feed.
package main

import "fmt"

var programs []func()

func run(program func()) {
	defer func() { fmt.Print(recover(), "\f") }()
	program()
}

func main() {
	for _, program := range programs {
		run(program)
	}
}
