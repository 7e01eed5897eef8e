package main

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"regexp"
	"slices"

	"github.com/adcplint/adcplint/internal/spec"
)

// A property is the part of JSON Schema that gives a value's types and its enum.
type property struct {
	Ref   string      `json:"$ref"`
	Type  types       `json:"type"`
	Const any         `json:"const"`
	Enum  []any       `json:"enum"`
	Items *property   `json:"items"`
	AnyOf []*property `json:"anyOf"`
	OneOf []*property `json:"oneOf"`
}

// UnmarshalJSON also takes true and false, which are schemas too.
func (p *property) UnmarshalJSON(data []byte) error {
	if text := string(data); text == "true" || text == "false" {
		return nil
	}
	type plain property
	return json.Unmarshal(data, (*plain)(p))
}

type types []spec.JSONType

// UnmarshalJSON takes one type, or a list of them.
func (t *types) UnmarshalJSON(data []byte) error {
	if data[0] != '[' {
		data = slices.Concat([]byte("["), data, []byte("]"))
	}
	return json.Unmarshal(data, (*[]spec.JSONType)(t))
}

// resolve puts in place of each property that is a reference what it refers to.
func (s *schema) resolve(schemas fs.FS) error {
	if s == nil {
		return nil
	}
	for _, p := range s.Properties {
		if err := p.resolve(schemas, nil); err != nil {
			return err
		}
	}
	for _, part := range slices.Concat(s.AllOf, s.AnyOf, s.OneOf) {
		if err := part.resolve(schemas); err != nil {
			return err
		}
	}
	return s.Then.resolve(schemas)
}

// fileRef matches a reference to a whole file of the release. Any other sets no limit.
var fileRef = regexp.MustCompile(`/schemas/[^/]+/([^#]+\.json)$`)

func (p *property) resolve(schemas fs.FS, within []string) error {
	if p == nil {
		return nil
	}
	if match := fileRef.FindStringSubmatch(p.Ref); match != nil && !slices.Contains(within, p.Ref) {
		within, *p = append(slices.Clip(within), p.Ref), property{}
		if err := readJSON(schemas, match[1], p); err != nil {
			return fmt.Errorf("following $ref: %w", err)
		}
		return p.resolve(schemas, within)
	}
	for _, part := range append(p.arms(), p.Items) {
		if err := part.resolve(schemas, within); err != nil {
			return err
		}
	}
	return nil
}

// arms returns the alternatives of a property that has no type of its own.
func (p *property) arms() []*property {
	if p.Type != nil {
		return nil
	}
	return slices.Concat(p.AnyOf, p.OneOf)
}

// texts returns the strings that the property is limited to, if any.
func (p *property) texts() []string {
	if p == nil {
		return nil
	}
	var texts []string
	for _, value := range append([]any{p.Const}, p.Enum...) {
		if text, ok := value.(string); ok {
			texts = append(texts, text)
		}
	}
	return texts
}

// shape returns what p allows. Of alternatives it takes the union.
func (p *property) shape() spec.Shape {
	shape := spec.Shape{Types: p.Type, Enum: p.texts()}
	if p.Items != nil {
		if items := p.Items.shape(); limits(items) {
			shape.Items = &items
		}
	}
	anyText, lists := false, 0
	for _, arm := range p.arms() {
		other := arm.shape()
		if other.Types == nil {
			return spec.Shape{}
		}
		anyText = anyText || other.Enum == nil && slices.Contains(other.Types, spec.String)
		if slices.Contains(other.Types, spec.Array) {
			shape.Items, lists = other.Items, lists+1
		}
		shape.Types = slices.Compact(slices.Sorted(slices.Values(slices.Concat(shape.Types, other.Types))))
		shape.Enum = append(shape.Enum, other.Enum...)
	}
	if anyText {
		shape.Enum = nil
	}
	if lists > 1 {
		shape.Items = nil
	}
	return shape
}

func limits(shape spec.Shape) bool { return shape.Types != nil || shape.Enum != nil }

// values returns the limits on the properties of s, but for those that when has
// settled already.
func (s *schema) values(when []spec.Condition) (values []spec.Property) {
	for _, key := range slices.Sorted(maps.Keys(s.Properties)) {
		isSettled := slices.ContainsFunc(when, func(c spec.Condition) bool { return c.Key == key })
		if p := s.Properties[key]; p != nil && !isSettled && limits(p.shape()) {
			values = append(values, spec.Property{Key: key, Shape: p.shape()})
		}
	}
	return values
}

// tagProperty limits the key that tells arms apart to the values that select one.
func tagProperty(tags []spec.Condition) spec.Property {
	p := spec.Property{Key: tags[0].Key, Shape: spec.Shape{Types: []spec.JSONType{spec.String}}}
	for _, tag := range tags {
		p.Enum = append(p.Enum, tag.Values...)
	}
	return p
}
