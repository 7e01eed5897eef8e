// Package lazy puts off work that a process may never need. go vet starts the
// binary once for each package, so start-up time counts.
package lazy

import (
	"regexp"
	"sync"
)

// Regexp compiles expr when the result is first called.
func Regexp(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}
