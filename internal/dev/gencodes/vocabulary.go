package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"regexp"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
)

// A vocabulary is the codes of one enum, in order of name.
type vocabulary []code

type code struct {
	name, description string
	class             spec.Class
	deprecated        bool
}

var codeSyntax = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)

func readVocabulary(schemas fs.FS, file string) (vocabulary, error) {
	var enum struct {
		Names        []string          `json:"enum"`
		Deprecated   []string          `json:"x-deprecated-enum-values"`
		Descriptions map[string]string `json:"enumDescriptions"`
		// Besides an object for each code, this holds a comment.
		Metadata map[string]json.RawMessage `json:"enumMetadata"`
	}
	if err := readJSON(schemas, file, &enum); err != nil {
		return nil, err
	}
	if len(enum.Names) == 0 {
		return nil, fmt.Errorf("%s: enum lists no codes", file)
	}
	var codes vocabulary
	for _, name := range slices.Sorted(slices.Values(enum.Names)) {
		var entry struct {
			Recovery string `json:"recovery"`
		}
		switch {
		case !codeSyntax.MatchString(name) || len(name) > spec.MaxCodeLength:
			return nil, fmt.Errorf("%s: %q is not an error code", file, name)
		case codes.has(name):
			return nil, fmt.Errorf("%s: enum lists %s twice", file, name)
		case json.Unmarshal(enum.Metadata[name], &entry) != nil || !spec.IsClass(entry.Recovery):
			return nil, fmt.Errorf("%s: enumMetadata gives %s no recovery of %s", file, name, spec.ClassList)
		}
		description := enum.Descriptions[name]
		deprecated := slices.Contains(enum.Deprecated, name) || strings.HasPrefix(description, "**Deprecated")
		codes = append(codes, code{name, description, spec.Class(entry.Recovery), deprecated})
	}
	return codes, nil
}

func (v vocabulary) has(name string) bool {
	return slices.ContainsFunc(v, func(c code) bool { return c.name == name })
}

// where returns the names of the codes that pass the test.
func (v vocabulary) where(test func(code) bool) []string {
	var names []string
	for _, c := range v {
		if test(c) {
			names = append(names, c.name)
		}
	}
	return names
}
