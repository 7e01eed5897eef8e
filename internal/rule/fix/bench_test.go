package fix_test

import (
	"go/token"
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/rule/fix"
	"github.com/adcplint/adcplint/internal/spec"
)

// BenchmarkTable places and fixes a finding in each of 10,000 rows of one file.
func BenchmarkTable(b *testing.B) {
	const head, row, rows = "package p\ntype E struct{ Code, Recovery string }\nvar table = []E{\n", "{Code: \"C\"},\n", 10_000
	pass, file := load(b, head+strings.Repeat(row, rows)+"}\n")
	for b.Loop() {
		fixer := fix.New(pass)
		for i := range rows {
			pos := file.Pos(len(head)) + token.Pos(i*len(row))
			if start, _ := fixer.Range(pos); fixer.SetMember(start, spec.KeyRecovery, "terminal") == nil {
				b.Fatal("no fix for row", i)
			}
		}
	}
}
