package scope_test

import (
	"strings"
	"testing"

	"github.com/adcplint/adcplint/internal/code/scope"
)

func TestMarkLayers(t *testing.T) {
	var units []*scope.Unit
	paths := make(map[*scope.Unit]string)
	unit := func(path string, imports ...*scope.Unit) *scope.Unit {
		u := &scope.Unit{Own: true, Imports: imports}
		units, paths[u] = append(units, u), path
		return u
	}
	library := unit("library")
	library.Own = false
	domain := unit("domain", library)
	edge := unit("edge", domain)
	main := unit("main", edge, unit("store", domain, unit("driver")), unit("config"), unit("exchange"))
	unit("tool", domain)
	edge.Read, main.Read = true, true

	scope.MarkLayers(units)
	var read []string
	for _, u := range units {
		if u.Read {
			read = append(read, paths[u])
		}
	}
	if got, want := strings.Join(read, " "), "domain edge driver store config exchange main"; got != want {
		t.Errorf("read %s, want %s", got, want)
	}
}
