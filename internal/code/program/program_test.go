package program_test

import (
	"slices"
	"testing"

	"github.com/adcplint/adcplint/internal/code/codetest"
	"github.com/adcplint/adcplint/internal/code/ir"
	"github.com/adcplint/adcplint/internal/code/program"
)

var sources = []string{`package port

type Store interface{ Get() string }
type Coder interface{ Code() int }

func Read(s Store) string { return s.Get() + s.Get() }
`, `package disk

type Disk struct{}
type Unused struct{}
type Fault struct{}
type Other struct{}

func (*Disk) Get() string  { return helper() }
func (Unused) Get() string { return "" }
func (*Fault) Code() int   { return 1 }
func (Other) Code() string { return "" }

func helper() string { return helper() }

var Hook = helper
`, `package app

import (
	"disk"
	"port"
)

type cached struct{ port.Store }

func run() []any {
	port.Read(cached{&disk.Disk{}})
	return []any{&disk.Fault{}, disk.Fault{}, disk.Other{}, disk.Unused{}}
}
`, `package tool

import _ "port"
`}

func check[T any](t *testing.T, what string, list []T, name func(T) string, want ...string) {
	t.Helper()
	var got []string
	for _, item := range list {
		got = append(got, name(item))
	}
	if !slices.Equal(got, want) {
		t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func TestImplementations(t *testing.T) {
	prog := program.Of(codetest.Lower(t, sources...))
	of := func(name string) []*ir.Type { return prog.Implementations(prog.Package("port").Declared(name)) }
	id := func(t *ir.Type) string { return t.ID }
	check(t, "only what is put in the interface", of("port Store"), id, "*disk Disk", "app cached")
	check(t, "else what fits, by receiver and result", of("port Coder"), id, "*disk Fault")
}

func TestUsers(t *testing.T) {
	prog := program.Of(codetest.Lower(t, sources...))
	of := func(name string) []*ir.Func { return prog.Users(prog.Func(name)) }
	name := func(fn *ir.Func) string { return fn.Name }
	check(t, "a call from another package", of("port Read"), name, "app run")
	check(t, "a value and a call, but not itself", of("disk helper"), name, "disk init", "disk Disk.Get")
	check(t, "through an interface, once", of("disk Disk.Get"), name, "port Read", "app run")
	check(t, "never in that interface", of("disk Unused.Get"), name)
}

func TestClosure(t *testing.T) {
	packages := codetest.Lower(t, sources...)
	bundle := ir.Merge(nil)
	for _, pkg := range packages {
		bundle.Add(pkg)
	}
	prog, err := program.New(bundle, []string{"tool", "app", "absent"})
	if err != nil {
		t.Fatal(err)
	}
	path := func(pkg *ir.Package) string { return pkg.Path }
	check(t, "imports come first", prog.Packages, path, "port", "tool", "disk", "app")
	check(t, "one root", prog.Closure(prog.Package("app")), path, "port", "disk", "app")
	check(t, "two roots", prog.Closure(prog.Package("disk"), prog.Package("tool")), path, "port", "tool", "disk")

	partial := program.Of(packages[1:])
	check(t, "an import that isn't at hand", partial.Closure(partial.Package("app")), path, "disk", "app")
}
