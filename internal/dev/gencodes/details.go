package main

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
)

// A schema is the part of JSON Schema that says which keys an object has,
// and what they hold. Whatever else a schema uses demands nothing here.
type schema struct {
	Properties map[spec.Key]*property `json:"properties"`
	Patterns   map[string]any         `json:"patternProperties"`
	Additional any                    `json:"additionalProperties"`
	Required   []spec.Key             `json:"required"`
	AllOf      []schema               `json:"allOf"`
	AnyOf      []schema               `json:"anyOf"`
	OneOf      []schema               `json:"oneOf"`
	If         *schema                `json:"if"`
	Then       *schema                `json:"then"`
	Not        *schema                `json:"not"`
}

func readDetails(schemas fs.FS, codes vocabulary) ([]spec.DetailsRule, error) {
	const folder = "error-details"
	entries, err := fs.ReadDir(schemas, folder)
	if err != nil {
		return nil, err
	}
	var rules []spec.DetailsRule
	for _, entry := range entries {
		stem, isJSON := strings.CutSuffix(entry.Name(), ".json")
		if !isJSON {
			continue
		}
		var s schema
		file := path.Join(folder, entry.Name())
		if err := readJSON(schemas, file, &s); err != nil {
			return nil, err
		}
		if err := s.resolve(schemas); err != nil {
			return nil, fmt.Errorf("%s: %w", file, err)
		}
		if name := strings.ToUpper(strings.ReplaceAll(stem, "-", "_")); codes.has(name) {
			rules = append(rules, s.rules(name, nil)...)
		} else if tag, ok := s.tag(); ok {
			// A schema for one cause of a code applies only where the JSON tells the cause.
			for _, name := range codes.where(func(c code) bool { return strings.Contains(c.description, file) }) {
				rules = append(rules, s.rules(name, []spec.Condition{tag})...)
			}
		}
	}
	return rules, nil
}

// rules returns what s demands of the details of code, where when holds.
func (s *schema) rules(code string, when []spec.Condition) []spec.DetailsRule {
	own := spec.DetailsRule{Code: code, When: when, Required: s.Required, Values: s.values(when)}
	if s.Additional == false && s.Patterns == nil {
		own.Allowed = slices.Sorted(maps.Keys(s.Properties))
	}
	var nested []spec.DetailsRule
	for _, arms := range [][]schema{s.AnyOf, s.OneOf} {
		own.Required = slices.Concat(own.Required, requiredByAll(arms))
		tags := tagsOf(arms)
		for i, tag := range tags {
			nested = append(nested, arms[i].rules(code, append(slices.Clip(when), tag))...)
		}
		if tags != nil && s.Properties[tags[0].Key] == nil {
			own.Values = append(own.Values, tagProperty(tags))
		}
	}
	for _, part := range s.AllOf {
		nested = append(nested, part.rules(code, when)...)
	}
	if conditions, ok := s.If.conditions(); ok && s.Then != nil {
		nested = append(nested, s.Then.rules(code, slices.Concat(when, conditions))...)
	}
	if own.Required == nil && own.Allowed == nil && own.Values == nil {
		return nested
	}
	return append([]spec.DetailsRule{own}, nested...)
}

func requiredByAll(arms []schema) []spec.Key {
	if len(arms) == 0 {
		return nil
	}
	var keys []spec.Key
	for _, key := range arms[0].Required {
		if !slices.ContainsFunc(arms, func(arm schema) bool { return !slices.Contains(arm.Required, key) }) {
			keys = append(keys, key)
		}
	}
	return keys
}

// tagsOf returns the condition that selects each arm. It returns none unless
// one key tells all the arms apart, since another arm might then fit.
func tagsOf(arms []schema) []spec.Condition {
	var tags []spec.Condition
	for _, arm := range arms {
		tag, ok := arm.tag()
		if !ok || slices.ContainsFunc(tags, func(other spec.Condition) bool {
			return other.Key != tag.Key || slices.Equal(other.Values, tag.Values)
		}) {
			return nil
		}
		tags = append(tags, tag)
	}
	return tags
}

// tag returns the constant that s requires a key to have, or the key that it
// requires to be absent.
func (s *schema) tag() (spec.Condition, bool) {
	for _, key := range s.Required {
		if p := s.Properties[key]; p != nil && p.Const != nil && p.texts() != nil {
			return spec.Condition{Key: key, Values: p.texts()}, true
		}
	}
	if s.Not != nil && len(s.Not.Required) == 1 && s.Not.Properties == nil {
		return spec.Condition{Key: s.Not.Required[0]}, true
	}
	return spec.Condition{}, false
}

// conditions returns what makes an "if" hold, where that is only that some keys
// have some strings.
func (s *schema) conditions() ([]spec.Condition, bool) {
	if s == nil || len(s.Properties) == 0 || s.Not != nil || len(s.AllOf)+len(s.AnyOf)+len(s.OneOf) > 0 ||
		slices.ContainsFunc(s.Required, func(key spec.Key) bool { return s.Properties[key].texts() == nil }) {
		return nil, false
	}
	var conditions []spec.Condition
	for _, key := range slices.Sorted(maps.Keys(s.Properties)) {
		values := s.Properties[key].texts()
		if values == nil {
			return nil, false
		}
		conditions = append(conditions, spec.Condition{Key: key, Values: values})
	}
	return conditions, true
}
