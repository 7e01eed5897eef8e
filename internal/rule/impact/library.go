package impact

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// isPure reports whether a function of the standard library only computes its results.
func isPure(qualified string) bool {
	path, name := ir.Split(qualified)
	receiver, _, isMethod := strings.Cut(name, ".")
	switch path {
	case "strings", "strconv", "math", "unicode", "unicode/utf8", "cmp":
		return !isMethod || receiver == "Replacer" && name != "Replacer.WriteString"
	case "time":
		return receiver == "Duration" || receiver == "Time" || slices.Contains([]string{"Now", "Since", "Until"}, name)
	case "fmt":
		return strings.HasPrefix(name, "Sprint") || name == "Errorf"
	case "errors":
		return name == "New"
	}
	return false
}

// isComparer reports whether a library's function compares its arguments, or their elements.
func isComparer(qualified string) bool {
	path, name := ir.Split(qualified)
	switch path {
	case "errors":
		return name == "Is"
	case "slices", "maps":
		return slices.Contains([]string{"Contains", "Index", "Equal", "Compact"}, name)
	}
	return name == "DeepEqual" || strings.HasSuffix(path, "/go-cmp/cmp") || strings.Contains(path, "/testify/")
}

// isDecoder reports whether a function decodes JSON into its last argument.
func isDecoder(qualified string) bool {
	path, name := ir.Split(qualified)
	return strings.Contains(path, "json") && (strings.HasPrefix(name, "Unmarshal") || strings.HasSuffix(name, ".Decode"))
}

// onlyHolds reports whether a library's function moves values about without looking into them.
func onlyHolds(qualified string) bool {
	path, _ := ir.Split(qualified)
	return slices.Contains([]string{"context", "errors", "iter", "maps", "slices", "sort", "sync", "sync/atomic"}, path)
}

// askedByLibraries are methods of an error that decide what a library does with it.
var askedByLibraries = []string{"As", "GetStatus", "GRPCStatus", "Is", "StatusCode", "Temporary", "Timeout"}
