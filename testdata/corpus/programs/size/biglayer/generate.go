//go:build ignore

// Writes the store: a layer that never names AdCP, and gives a wait of a day.
package main

import (
	"fmt"
	"log"
	"os"
	"strings"
	"testing/fstest"
)

func main() {
	source := []byte("package store\ntype Limiter struct{}\nfunc (Limiter) Wait() int { return 86400 }\n")
	for i := range 700 {
		source = fmt.Appendf(source, "func Q%d(a int) int { return a + %[1]d } // %s\n", i, strings.Repeat("x", 950))
	}
	if err := os.CopyFS(".", fstest.MapFS{"store/store.go": {Data: source}}); err != nil {
		log.Fatal(err)
	}
}
