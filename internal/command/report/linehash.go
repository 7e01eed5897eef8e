package report

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// The parameters of code scanning's hash of a line.
const (
	hashedUnits = 100
	hashBase    = 37
	endOfFile   = 0xFFFF
)

var hashedText = strings.NewReplacer("\r\n", "\n", "\r", "\n", " ", "", "\t", "")

// lineHashes returns the primaryLocationLineHash of each line, the one
// fingerprint that GitHub's code scanning reads. It is the value that GitHub's
// upload action would add: any other draws a warning for each result, and
// reopens the alerts that were dismissed under that one.
//
// The hash is a polynomial over the UTF-16 units from the line's start on,
// blanks aside, followed by the number of lines so far that share it.
func lineHashes(src string) []string {
	units := append(utf16.Encode([]rune(hashedText.Replace(src))), endOfFile)
	var hashes []string
	seen := make(map[uint64]int)
	for start := range units {
		if start > 0 && units[start-1] != '\n' {
			continue
		}
		var hash uint64
		for i := start; i < start+hashedUnits; i++ {
			if hash *= hashBase; i < len(units) {
				hash += uint64(units[i])
			}
		}
		seen[hash]++
		hashes = append(hashes, fmt.Sprintf("%x:%d", hash, seen[hash]))
	}
	return hashes
}
