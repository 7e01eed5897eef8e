// Package library declares the errors that the executor makes itself, so that
// their methods run like any others.
package library

import (
	_ "embed"
	"strings"
	"sync"

	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/lower"
)

// Path is the path of the lowered code. No real package can have it.
const Path = "<library>"

//go:embed errors.go
var source string

var code = sync.OnceValue(func() *ir.Package { return lower.Embedded(Path, source) })

// Func returns a method of these errors, or nil.
func Func(name string) *ir.Func {
	if !strings.HasPrefix(name, Path) {
		return nil
	}
	return code().Func(name)
}

// Type returns a type that errors.go declares.
func Type(name string) *ir.Type { return code().Declared(ir.Qualify(Path, name)) }
