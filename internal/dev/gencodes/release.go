package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"

	"github.com/adcplint/adcplint/internal/spec"
)

// A release holds the facts of one version of the schemas.
type release struct {
	version, major, minor string
	members               map[spec.Key]spec.JSONType
	codes, signingCodes   vocabulary
	demands               demands
	details               []spec.DetailsRule
	tasks                 []string
}

var versionSyntax = regexp.MustCompile(`^(\d+)\.(\d+)\.\d+(?:-[0-9A-Za-z.-]+)?$`)

func readRelease(schemas fs.FS) (*release, error) {
	r := &release{}
	err := errors.Join(r.readManifest(schemas), r.readMembers(schemas))
	if err != nil {
		return nil, err
	}
	if r.codes, err = readVocabulary(schemas, "enums/error-code.json"); err != nil {
		return nil, err
	}
	// Releases before 3.2 have no such file.
	r.signingCodes, err = readVocabulary(schemas, "enums/request-signing-error-code.json")
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if r.details, err = readDetails(schemas, r.codes); err != nil {
		return nil, err
	}
	r.demands = readDemands(r.codes)
	r.details = append(r.details, r.demands.details...)
	return r, nil
}

func (r *release) readManifest(schemas fs.FS) error {
	const name = "manifest.json"
	var manifest struct {
		Version string              `json:"adcp_version"`
		Tools   map[string]struct{} `json:"tools"`
	}
	if err := readJSON(schemas, name, &manifest); err != nil {
		return err
	}
	version := versionSyntax.FindStringSubmatch(manifest.Version)
	if version == nil {
		return fmt.Errorf("%s: adcp_version %q is no version", name, manifest.Version)
	}
	if len(manifest.Tools) == 0 {
		return fmt.Errorf("%s: lists no tools", name)
	}
	r.version, r.major, r.minor = version[0], version[1], version[2]
	r.tasks = slices.Sorted(maps.Keys(manifest.Tools))
	return nil
}

func (r *release) readMembers(schemas fs.FS) error {
	const name = "core/error.json"
	var object struct {
		Properties map[spec.Key]struct {
			// Type is a list or is missing where a member has no single type.
			Type any `json:"type"`
		} `json:"properties"`
	}
	if err := readJSON(schemas, name, &object); err != nil {
		return err
	}
	r.members = make(map[spec.Key]spec.JSONType)
	for key, property := range object.Properties {
		// Recognition would take a struct with an unknown member for a lookalike.
		if !spec.IsErrorKey(key) {
			return fmt.Errorf("%s: the member %s is new; add it to spec.ErrorKeys first", name, key)
		}
		text, _ := property.Type.(string)
		if typ := spec.JSONType(text); slices.Contains([]spec.JSONType{spec.String, spec.Number, spec.Array, spec.Object}, typ) {
			r.members[key] = typ
		}
	}
	if len(r.members) == 0 {
		return fmt.Errorf("%s: lists no properties", name)
	}
	return nil
}

func readJSON(schemas fs.FS, name string, into any) error {
	data, err := fs.ReadFile(schemas, name)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(bytes.TrimPrefix(data, []byte("\uFEFF")), into); err != nil {
		return fmt.Errorf("%s: not a JSON schema: %w", name, err)
	}
	return nil
}
