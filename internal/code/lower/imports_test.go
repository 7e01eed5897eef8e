package lower_test

import (
	"slices"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
)

const library = `package lib

type T struct{ Field int }

func (T) Method() {}

var Variable T

func Plain() {}

func Generic[E any](E) {}

func Unused() {}
`

// Only the members of an import that are used are declared to go/ssa.
func TestUsedMembersOfImportsKeepTheirNames(t *testing.T) {
	for name, source := range map[string]string{
		"qualified": `package p; import "lib"; func f() { lib.Plain(); lib.Generic(lib.Variable.Field); lib.T{}.Method() }`,
		"dot":       `package p; import . "lib"; func f() { Plain(); Generic(Variable.Field); T{}.Method() }`,
	} {
		t.Run(name, func(t *testing.T) {
			var got []string
			for _, in := range codetest.Lower(t, library, source)[1].Func("p f").Instrs {
				for _, arg := range in.Args {
					if arg.Kind == ir.Function || arg.Kind == ir.GlobalAddr {
						got = append(got, arg.Value.Text)
					}
				}
			}
			if want := []string{"lib Plain", "lib Variable", "lib Generic", "lib T.Method"}; !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}
