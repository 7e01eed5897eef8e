// Package monorepo generates the source of a layered seller of any size.
//
// Each service fails with sentinels, typed errors and AdCP errors of its own.
// They pass through the layers, which wrap them behind one interface, to an
// edge that maps them with a table and with settings that start-up gave it.
package monorepo

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"text/template"
)

// A Shape gives the size of a seller.
type Shape struct {
	// Services counts the packages in which errors start.
	Services int
	// Errors counts those of each service. The first has no recovery, and the
	// others are right.
	Errors int
	// Layers counts the decorators between a service and the edge.
	Layers int
	// Rows counts the sentinels, each of which has a row in the edge's table.
	Rows int
	// Bystanders counts the packages that have nothing to do with AdCP.
	Bystanders int
	// Filters counts the functions of each service that start no error, but add
	// to a query and pass on the store's error. It may be 0.
	Filters int
}

const errorsPerFunction = 5

//go:embed seller.tmpl
var source string

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"mod": func(a, b int) int { return a % b },
}).Parse(source))

// WriteModule writes a seller to dir as a module of its own, with a main.
func WriteModule(dir string, shape Shape) error {
	const path = "seller.example/monorepo"
	if err := Write(dir, path, shape); err != nil {
		return err
	}
	if err := (page{shape, path, "main", 0}).write(dir, "main"); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module "+path+"\n\ngo 1.25\n"), 0o644)
}

// Write writes a seller's packages to dir, whose import path is path. The
// function Register of the package below it named server starts the seller.
func Write(dir, path string, shape Shape) error {
	if min(shape.Services, shape.Errors, shape.Layers, shape.Rows, shape.Bystanders) < 1 {
		return fmt.Errorf("every count of a seller but its filters must be at least 1, not %+v", shape)
	}
	for kind, count := range map[string]int{"service": shape.Services, "layer": shape.Layers, "bystander": shape.Bystanders} {
		for i := range count {
			if err := (page{shape, path, fmt.Sprint(kind, i), i}).write(dir, kind); err != nil {
				return err
			}
		}
	}
	for _, name := range []string{"domain", "wire", "config", "edge", "server"} {
		if err := (page{shape, path, name, 0}).write(dir, name); err != nil {
			return err
		}
	}
	return nil
}

// A page is what a template knows of the package that it writes.
type page struct {
	Shape
	Path, Name string
	Index      int
}

func (p page) write(dir, kind string) error {
	var text bytes.Buffer
	if err := templates.ExecuteTemplate(&text, kind, p); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Join(dir, p.Name), 0o755); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, p.Name, p.Name+".go"), text.Bytes(), 0o644)
}

// Functions shares the numbers of a service's errors out among its functions.
func (p page) Functions() [][]int {
	var functions [][]int
	for n := range p.Errors {
		if n%errorsPerFunction == 0 {
			functions = append(functions, nil)
		}
		functions[len(functions)-1] = append(functions[len(functions)-1], n)
	}
	return functions
}

// FiltersBelow returns the filters that one calls. They form a binary tree.
func (p page) FiltersBelow(n int) []int {
	return slices.DeleteFunc([]int{2*n + 1, 2*n + 2}, func(child int) bool { return child >= p.Filters })
}

// Row spreads the odd-numbered errors of all services, the sentinels, over the table.
func (p page) Row(n int) int { return (p.Index*(p.Errors/2) + n/2) % p.Rows }
