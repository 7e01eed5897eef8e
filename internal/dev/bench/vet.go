package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/adcplint/adcplint/internal/dev/bench/monorepo"
)

// vetJob is a run of go vet, which with -json exits 0 in spite of findings.
func vetJob(dir, tool string) job {
	return job{dir: dir, args: []string{"go", "vet", "-x", "-json", "-vettool=" + tool, "./..."}}
}

// disguise copies the tool with bytes added. go vet then has no cached results
// for it, and still has the compiled packages.
func (b *bench) disguise(tool string) (string, error) {
	// Streamed, since a child's peak memory starts from that of this process.
	program, err := os.Open(tool)
	if err != nil {
		return "", err
	}
	defer func() { _ = program.Close() }() // nothing was written
	path := filepath.Join(b.scratch, "disguised-"+filepath.Base(tool))
	disguised, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o755)
	if err != nil {
		return "", err
	}
	_, err = io.Copy(disguised, io.MultiReader(program, strings.NewReader(rand.Text())))
	return path, errors.Join(err, disguised.Close())
}

// vet compares adcplint with the idle analyzer under go vet.
func (b *bench) vet(ctx context.Context, subjects []subject) error {
	for _, s := range subjects {
		uncached := func(tool string) job {
			return job{prepare: func(j *job) error {
				disguised, err := b.disguise(tool)
				*j = vetJob(s.dir, disguised)
				return err
			}}
		}
		if _, err := vetJob(s.dir, b.idlevet).run(ctx); err != nil { // compiles
			return err
		}
		costs, err := medians(ctx, b.runs, uncached(b.adcplint), uncached(b.idlevet))
		if err != nil {
			return err
		}
		b.table.row(s.name).vet = times(timeRatio(costs[0], costs[1]), driverLimit)
	}
	return nil
}

// toolRun matches a line of go vet -x that starts the tool on a package.
var toolRun = regexp.MustCompile(`(?m)disguised-adcplint.* \S+vet\.cfg$`)

// rerun shows what go vet analyses again after an edit to one service.
func (b *bench) rerun(ctx context.Context, _ []subject) error {
	dir := filepath.Join(b.scratch, "rerun")
	if err := monorepo.WriteModule(dir, b.shape); err != nil {
		return err
	}
	if _, err := vetJob(dir, b.idlevet).run(ctx); err != nil { // compiles
		return err
	}
	tool, err := b.disguise(b.adcplint)
	if err != nil {
		return err
	}
	first, err := vetJob(dir, tool).run(ctx)
	if err != nil {
		return err
	}
	edit := "package service0\n\nfunc Edited() {}\n"
	if err := os.WriteFile(filepath.Join(dir, "service0", "edit.go"), []byte(edit), 0o644); err != nil {
		return err
	}
	second, err := vetJob(dir, tool).run(ctx)
	if err != nil {
		return err
	}
	analysed := func(c cost) int { return len(toolRun.FindAllString(c.output, -1)) }
	code := fmt.Sprintf("%s, `go vet` after one edit: %d packages", generatedName, analysed(second))
	b.table.row(code).compare(second, fmt.Sprintf("the first run: %d packages", analysed(first)), first, limits{})
	return nil
}
