package model

import (
	"cmp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// LibraryOf returns what the packages of one library have in common, given the
// path of one or a name in it.
func LibraryOf(name string) string {
	path, _ := ir.Split(name)
	parts := strings.Split(path, "/")
	if !strings.Contains(parts[0], ".") {
		return path
	}
	if strings.HasPrefix(parts[0], "git") || parts[0] == "golang.org" {
		return strings.Join(parts[:min(len(parts), 3)], "/")
	}
	return strings.Join(parts[:min(len(parts), 2)], "/")
}

// A Role is what a function does with its arguments.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	// Exits never returns.
	Exits
	// RunsNext runs the rest of a chain of handlers, and returns its error.
	RunsNext
	// Unpacks returns the handler's error of which its library has made a result.
	Unpacks
	// Recovers calls a function with the value of a panic.
	Recovers
	// Decodes fills in what it is given a pointer to.
	Decodes
	// Prints writes its arguments to where a buyer may read them.
	Prints
	// Looks only looks at its arguments, and Logs writes them to a log.
	Looks
	Logs
	// Rearranges may move the elements of any slice.
	Rearranges
)

// RoleOf returns the role of a function that has neither code nor a model.
func RoleOf(name string) Role {
	known := rowOf(name)
	_, fn := ir.Split(name)
	if hasPrefix(fn[strings.LastIndexByte(fn, '.')+1:], known.exits) {
		return Exits
	}
	return cmp.Or(known.roles[fn], known.role)
}

func hasPrefix(name string, prefixes []string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}
