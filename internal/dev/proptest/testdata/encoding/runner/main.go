// Runner prints what each program encodes.
package main

import (
	"encoding/json"
	"log"
	"os"
)

type program = func() ([]byte, error)

func main() {
	sent := make([]json.RawMessage, len(programs))
	for i, encode := range programs {
		var err error
		if sent[i], err = encode(); err != nil {
			log.Fatalf("P%d: %v", i, err)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(sent); err != nil {
		log.Fatal(err)
	}
}
