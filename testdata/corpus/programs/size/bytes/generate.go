//go:build ignore

// Writes a large byte literal, as go-bindata and protoc make them.
package main

import (
	"log"
	"os"
	"strings"
	"testing/fstest"
)

func main() {
	source := "package assets\n\nvar Logo = []byte{\n" + strings.Repeat("1, 2, 3, 4, 5, 6, 7, 8, 9, 0,\n", 20000) + "}\n"
	if err := os.CopyFS(".", fstest.MapFS{"assets/a.go": {Data: []byte(source)}}); err != nil {
		log.Fatal(err)
	}
}
