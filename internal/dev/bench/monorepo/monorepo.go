// Package monorepo generates the source of a seller of any size.
package monorepo

import (
	"bytes"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"text/template"
)

// A Shape gives the size of a seller.
type Shape struct {
	// Services counts the packages that build AdCP errors.
	Services int
	// Sites counts the errors that each service builds. The first has no
	// recovery, and the others are right.
	Sites int
	// PerFunction is how many of them share a function.
	PerFunction int
	// Bystanders counts the packages that have nothing to do with AdCP.
	Bystanders int
}

//go:embed seller.tmpl
var source string

var templates = template.Must(template.New("").Funcs(template.FuncMap{
	"mod": func(a, b int) int { return a % b },
}).Parse(source))

// WriteModule writes a seller to dir as a module of its own.
func WriteModule(dir string, shape Shape) error {
	const path = "seller.example/monorepo"
	if err := Write(dir, path, shape); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module "+path+"\n\ngo 1.25\n"), 0o644)
}

// Write writes a seller's packages to dir, whose import path is path. The
// package below it named server imports all services, and never names AdCP.
func Write(dir, path string, shape Shape) error {
	if shape.Services < 1 || shape.Sites < 1 || shape.PerFunction < 1 || shape.Bystanders < 1 {
		return fmt.Errorf("every count of a seller must be at least 1, not %+v", shape)
	}
	write := func(kind, name string, index int) error {
		var text bytes.Buffer
		if err := templates.ExecuteTemplate(&text, kind, page{shape, path, name, index}); err != nil {
			return err
		}
		if err := os.MkdirAll(filepath.Join(dir, name), 0o755); err != nil {
			return err
		}
		return os.WriteFile(filepath.Join(dir, name, name+".go"), text.Bytes(), 0o644)
	}
	for kind, count := range map[string]int{"service": shape.Services, "bystander": shape.Bystanders} {
		for i := range count {
			if err := write(kind, fmt.Sprint(kind, i), i); err != nil {
				return err
			}
		}
	}
	for _, name := range []string{"wire", "limits", "server"} {
		if err := write(name, name, 0); err != nil {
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

// Functions shares the numbers of a service's sites out among its functions.
func (p page) Functions() [][]int {
	var functions [][]int
	for site := range p.Sites {
		if site%p.PerFunction == 0 {
			functions = append(functions, nil)
		}
		functions[len(functions)-1] = append(functions[len(functions)-1], site)
	}
	return functions
}
