// Seller runs each program on every input, and prints what it sends.
package main

import (
	"encoding/json"
	"log"
	"os"
)

type program = func(a, b, c bool, items []string) any

// maxItems is enough for the loops of a program to settle.
const maxItems = 5

func main() {
	sent := make([][]any, len(programs))
	for i, run := range programs {
		for bits := range 8 {
			for n := range maxItems + 1 {
				sent[i] = append(sent[i], run(bits&1 != 0, bits&2 != 0, bits&4 != 0, make([]string, n)))
			}
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(sent); err != nil {
		log.Fatal(err)
	}
}
