package codetest

import (
	"fmt"
	"strings"
)

// Each returns n lines of source from a format, in which %[1]d counts.
func Each(n int, format string) string {
	var all strings.Builder
	for i := range n {
		fmt.Fprintf(&all, format+"\n", i)
	}
	return all.String()
}
