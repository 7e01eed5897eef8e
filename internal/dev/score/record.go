package main

import (
	"os"
	"slices"
	"strings"
)

const recordFile = "known.txt"

const recordHeader = `# Where adcplint is known to be wrong on this corpus. Any other problem fails the score.
# go run ./internal/dev/score -update rewrites this file.
`

// A record lists the known problems, by their keys. One that is gone does no harm.
type record struct {
	path string
	keys []string
}

func readRecord(path string) (*record, error) {
	data, err := os.ReadFile(path)
	r := &record{path: path}
	for line := range strings.Lines(string(data)) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			r.keys = append(r.keys, line)
		}
	}
	return r, err
}

// mentions reports whether a trial has a known problem of any kind.
func (r *record) mentions(trial string) bool {
	return slices.ContainsFunc(r.keys, func(key string) bool { return strings.HasSuffix(key, ": "+trial) })
}

// lacks returns the problems that are not known.
func (r *record) lacks(problems []problem) []problem {
	return slices.DeleteFunc(slices.Clone(problems), func(p problem) bool {
		return !p.intolerable && slices.Contains(r.keys, p.key())
	})
}

func (r *record) rewrite(problems []problem) error {
	r.keys = nil
	for _, p := range problems {
		if !p.intolerable {
			r.keys = append(r.keys, p.key())
		}
	}
	slices.Sort(r.keys)
	r.keys = slices.Compact(r.keys)
	text := recordHeader
	for _, key := range r.keys {
		text += key + "\n"
	}
	return os.WriteFile(r.path, []byte(text), 0o644)
}
