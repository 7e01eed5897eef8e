// Package config reads the settings file. It knows the file's syntax, and
// leaves the meaning of its keys to the command's flags.
package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"
)

// Names are those under which a settings file is found.
var Names = []string{".adcplint.yml", ".adcplint.yaml"}

// Find returns the settings file in dir or in the nearest folder above it, up
// to root, or "".
func Find(dir, root string) (string, error) {
	for ; ; dir = filepath.Dir(dir) {
		var found []string
		for _, name := range Names {
			// A link that leads nowhere is to be reported, not passed over.
			if _, err := os.Lstat(filepath.Join(dir, name)); err == nil {
				found = append(found, name)
			}
		}
		switch {
		case len(found) > 1:
			return "", fmt.Errorf("%s has both %s; remove one", dir, strings.Join(found, " and "))
		case len(found) == 1:
			return filepath.Join(dir, found[0]), nil
		case dir == root || dir == filepath.Dir(dir):
			return "", nil
		}
	}
}

// A Setting is a key with its values: one, or those of a list.
type Setting struct {
	Key    string
	Line   int
	Values []Value
}

// A Value is a scalar as it is written, so that 3.10 stays what it is.
type Value struct {
	Text string
	Line int
}

// Bool returns the value as a flag of that type takes it. YAML has more words
// for true and false.
func (v Value) Bool() (string, error) {
	var truth bool
	if v.Text == "" || yaml.Unmarshal([]byte(v.Text), &truth) != nil {
		return "", errors.New("write true or false")
	}
	return strconv.FormatBool(truth), nil
}

// An Error is a fault at a line of the file.
type Error struct {
	Line int
	Err  error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// Parse returns the settings of a file, in order.
func Parse(data []byte) ([]Setting, error) {
	top, err := document(data)
	if top == nil {
		return nil, err
	}
	if top.Kind != yaml.MappingNode {
		return nil, &Error{top.Line, errors.New(`write each setting as "key: value", with a space after the colon`)}
	}
	var settings []Setting
	lines := make(map[string]int)
	for i := 0; i < len(top.Content); i += 2 {
		s := Setting{Key: top.Content[i].Value, Line: top.Content[i].Line}
		if first, ok := lines[s.Key]; ok {
			return nil, &Error{s.Line, fmt.Errorf("%s is already set at line %d", s.Key, first)}
		}
		lines[s.Key] = s.Line
		items := []*yaml.Node{dealias(top.Content[i+1])}
		if items[0].Kind == yaml.SequenceNode {
			items = items[0].Content
		}
		for _, item := range items {
			if item = dealias(item); item.Kind != yaml.ScalarNode {
				return nil, &Error{s.Line, fmt.Errorf("%s takes a value or a list of values; settings don't nest", s.Key)}
			} else if !isNull(item) {
				s.Values = append(s.Values, Value{strings.TrimSpace(item.Value), item.Line})
			}
		}
		settings = append(settings, s)
	}
	return settings, nil
}

// document returns the file's one document, or nil if it is empty.
func document(data []byte) (top *yaml.Node, err error) {
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		var doc yaml.Node
		switch err := decoder.Decode(&doc); {
		case errors.Is(err, io.EOF):
			return top, nil
		case err != nil:
			return nil, syntaxError(data, err)
		case isNull(doc.Content[0]):
		case top != nil:
			return nil, &Error{doc.Line, errors.New("a second document starts here; keep the settings in one")}
		default:
			top = doc.Content[0]
		}
	}
}

func dealias(n *yaml.Node) *yaml.Node {
	if n.Kind == yaml.AliasNode {
		return n.Alias
	}
	return n
}

func isNull(n *yaml.Node) bool { return n.ShortTag() == "!!null" }
