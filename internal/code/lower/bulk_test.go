package lower_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
)

func TestLongListsOfNumbersAreNotBuilt(t *testing.T) {
	list := "[]byte{" + strings.Repeat("1, ", 5000) + "}"
	for _, source := range []string{
		"var V = " + list,
		"func F() []byte { return " + list + " }",
		"func F() []byte { v := " + list + "; return v }",
		"var V = map[string]*struct{ data []byte }{\"a\": {data: " + list + "}}",
	} {
		instrs := 0
		for _, fn := range codetest.Lower(t, "package p\n"+source)[0].Funcs {
			instrs += len(fn.Instrs)
		}
		if instrs > 20 {
			t.Errorf("%.50s has %d instructions", source, instrs)
		}
	}
}
