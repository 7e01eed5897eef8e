package scope_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/scope"
)

func TestMarkLayers(t *testing.T) {
	var units []*scope.Unit
	unit := func(path string, size int, imports ...*scope.Unit) *scope.Unit {
		u := &scope.Unit{Path: path, Size: size, Own: true, Imports: imports}
		units = append(units, u)
		return u
	}
	const large = 1 << 20
	library := unit("library", 1)
	library.Own = false
	domain := unit("domain", large, library)
	edge := unit("edge", 1, domain)
	main := unit("main", 1, edge, unit("store", large, domain, unit("driver", large)), unit("config", 1), unit("exchange", large))
	unit("tool", 1, domain)
	edge.Signed, edge.Read, main.Read = true, true, true

	scope.MarkLayers(units)
	var read []string
	for _, u := range units {
		if u.Read {
			read = append(read, u.Path)
		}
	}
	if got, want := strings.Join(read, " "), "domain edge driver store config main"; got != want {
		t.Errorf("read %s, want %s", got, want)
	}
}
