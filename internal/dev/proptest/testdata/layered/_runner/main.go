// Runner starts each seller, and prints what it sends on every request.
package main

import (
	"bytes"
	"encoding/json"
	"io"
	"log"
	"os"
)

type program = func() func(w io.Writer, op int, a, b bool)

// ops exceeds the number of ways in which a seller can fail.
const ops = 12

func main() {
	// By seller, then by op.
	sent := make([][ops][]json.RawMessage, len(programs))
	for i, start := range programs {
		handle := start()
		for op := range ops {
			for bits := range 4 {
				var response bytes.Buffer
				if handle(&response, op, bits&1 != 0, bits&2 != 0); response.Len() > 0 {
					sent[i][op] = append(sent[i][op], response.Bytes())
				}
			}
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(sent); err != nil {
		log.Fatal(err)
	}
}
