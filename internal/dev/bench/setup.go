package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/mod/modfile"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
	"github.com/adcplint/adcplint/internal/dev/checkout"
)

func (b *bench) buildPrograms(ctx context.Context) (err error) {
	if b.adcplint, err = checkout.Build(ctx, "cmd/adcplint", b.scratch); err != nil {
		return err
	}
	b.idlevet, err = checkout.Build(ctx, "internal/dev/bench/idle/idlevet", b.scratch)
	return err
}

const generatedName = "generated seller"

// A subject is a module to measure on.
type subject struct {
	name, dir string
	// plain is set where it has no AdCP errors.
	plain  bool
	limits limits
}

func (b *bench) subjects(ctx context.Context) ([]subject, error) {
	generated := subject{name: generatedName, dir: filepath.Join(b.scratch, "generated"), limits: serviceLimits}
	if err := monorepo.WriteModule(generated.dir, b.shape); err != nil {
		return nil, err
	}
	small, err := smallSellers(ctx)
	if err != nil {
		return nil, err
	}
	subjects := append([]subject{generated}, small...)
	for _, dir := range b.sellers {
		name := filepath.Base(dir)
		if slices.ContainsFunc(subjects, func(s subject) bool { return s.name == name }) {
			name = dir // a name is the key of a row
		}
		subjects = append(subjects, subject{name: name, dir: dir, limits: serviceLimits})
	}
	if b.plain != "" {
		plain := subject{name: filepath.Base(b.plain), dir: b.plain, plain: true, limits: plainLimits}
		grafted := subject{name: plain.name + " with a seller", dir: filepath.Join(b.scratch, "grafted"), limits: serviceLimits}
		if err := b.graft(plain.dir, grafted.dir); err != nil {
			return nil, fmt.Errorf("adding a seller to a copy of %s: %w", plain.dir, err)
		}
		subjects = append(subjects, grafted, plain)
	}
	return slices.DeleteFunc(subjects, func(s subject) bool { return !b.only.MatchString(s.name) }), nil
}

// smallSellers returns the whole sellers of the corpus.
func smallSellers(ctx context.Context) ([]subject, error) {
	sellers, err := checkout.Sellers(ctx)
	var subjects []subject
	for _, dir := range sellers {
		subjects = append(subjects, subject{name: filepath.Base(dir), dir: dir, limits: smallSellerLimits})
	}
	return subjects, err
}

// graft copies a module, and adds a seller that its main package starts, if
// it has a main.go at its root.
func (b *bench) graft(from, to string) error {
	goMod, err := os.ReadFile(filepath.Join(from, "go.mod"))
	if err != nil {
		return err
	}
	if err := os.CopyFS(to, os.DirFS(from)); err != nil {
		return err
	}
	path := modfile.ModulePath(goMod) + "/generatedseller"
	shape := b.shape
	shape.Bystanders = 1 // the module has its own
	if err := monorepo.Write(filepath.Join(to, "generatedseller"), path, shape); err != nil {
		return err
	}
	if _, err := os.Stat(filepath.Join(to, "main.go")); os.IsNotExist(err) {
		return nil
	}
	link := fmt.Sprintf("package main\n\nimport (\n\t\"net/http\"\n\n\t%q\n)\n\nfunc init() { server.Register(http.DefaultServeMux) }\n", path+"/server")
	return os.WriteFile(filepath.Join(to, "generatedseller.go"), []byte(link), 0o644)
}
