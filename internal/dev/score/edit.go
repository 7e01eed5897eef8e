package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

// An edit is an entry of a seller's edits.json or mutants.json.
type edit struct {
	ID string
	// Expect lists the rules of which one must report. Without any, the edit is harmless.
	Expect  []string
	Changes []change `json:"edits"`

	trial   string
	measure measure
}

// A change replaces a text that occurs once in its file.
type change struct{ File, Old, New string }

// readEdits returns a seller's edits, and then its mutants if it has any.
func readEdits(seller, dir string) ([]edit, error) {
	edits, err := readEditList(seller, dir, "edits", mistakesFound)
	if err != nil {
		return nil, err
	}
	mutants, err := readEditList(seller, dir, "mutants", mutantsFound)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	return append(edits, mutants...), nil
}

func readEditList(seller, dir, list string, m measure) ([]edit, error) {
	data, err := fs.ReadFile(os.DirFS(dir), list+".json")
	if err != nil {
		return nil, err
	}
	var edits []edit
	if err := json.Unmarshal(data, &edits); err != nil {
		return nil, fmt.Errorf("%s.json: %w", list, err)
	}
	for i := range edits {
		edits[i].trial, edits[i].measure = path.Join(seller, list, edits[i].ID), m
	}
	return edits, nil
}

func (e edit) touches(f finding) bool {
	return slices.ContainsFunc(e.Changes, func(c change) bool { return c.File == f.file })
}

// apply makes the edit in dir, and returns a function that takes it back.
func (e edit) apply(dir string) (undo func() error, err error) {
	if len(e.Changes) == 0 {
		return nil, fmt.Errorf("%s changes nothing", e.trial)
	}
	before, after := map[string]string{}, map[string]string{}
	for _, c := range e.Changes {
		if _, ok := before[c.File]; !ok {
			data, err := fs.ReadFile(os.DirFS(dir), c.File)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", e.trial, err)
			}
			before[c.File], after[c.File] = string(data), string(data)
		}
		if n := strings.Count(after[c.File], c.Old); n != 1 {
			return nil, fmt.Errorf("%s: the old text occurs %d times in %s, and must occur once", e.trial, n, c.File)
		}
		after[c.File] = strings.Replace(after[c.File], c.Old, c.New, 1)
	}
	return func() error { return writeFiles(dir, before) }, writeFiles(dir, after)
}

// writeFiles doesn't follow a link out of dir, which may be to the user's original.
func writeFiles(dir string, texts map[string]string) error {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	for name, text := range texts {
		err = errors.Join(err, root.WriteFile(filepath.FromSlash(name), []byte(text), 0o644))
	}
	return errors.Join(err, root.Close())
}
