package ir

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"maps"
	"slices"
	"sync"
)

// maxHops bounds the chain of imports along which code is passed on, so that
// facts don't grow with the depth of a repository.
const maxHops = 6

// A Bundle is the fact of a package: its code, and the code it refers to.
// go vet hands over only the facts of direct imports, so each carries the rest.
type Bundle struct {
	entries map[string]entry
}

type entry struct {
	hops int
	code *lazyPackage
}

// lazyPackage converts between a package and its encoding when first asked.
// Most of a bundle is only passed on, and the command never encodes at all.
type lazyPackage struct {
	uses  []string
	plain bool
	pkg   func() (*Package, error)
	data  func() ([]byte, error)
}

// Merge returns the union of the bundles, one hop further away.
func Merge(imports []*Bundle) *Bundle {
	all := &Bundle{entries: make(map[string]entry)}
	for _, b := range imports {
		for path, e := range b.entries {
			if old, ok := all.entries[path]; !ok || e.hops+1 < old.hops {
				all.entries[path] = entry{e.hops + 1, e.code}
			}
		}
	}
	return all
}

// With returns the bundle of p: p and what it can reach in b.
func (b *Bundle) With(p *Package) *Bundle {
	own := &lazyPackage{
		uses:  p.Uses,
		plain: p.Plain,
		pkg:   func() (*Package, error) { return p, nil },
		data:  sync.OnceValues(func() ([]byte, error) { return encode(p) }),
	}
	kept := &Bundle{entries: map[string]entry{p.Path: {0, own}}}
	for queue := slices.Clone(p.Uses); len(queue) > 0; queue = queue[1:] {
		e, ok := b.entries[queue[0]]
		if _, seen := kept.entries[queue[0]]; ok && !seen && e.hops <= maxHops {
			kept.entries[queue[0]] = e
			queue = append(queue, e.code.uses...)
		}
	}
	return kept
}

// Matters reports whether b holds more of the package than its plain helpers.
func (b *Bundle) Matters(path string) bool {
	e, ok := b.entries[path]
	return ok && !e.code.plain
}

// Package returns the code of a package, or nil if b doesn't hold it.
func (b *Bundle) Package(path string) (*Package, error) {
	e, ok := b.entries[path]
	if !ok {
		return nil, nil
	}
	return e.code.pkg()
}

// AFact marks Bundle as an analysis fact.
func (*Bundle) AFact() {}

func (*Bundle) String() string { return "code" }

type encodedEntry struct {
	Path  string
	Hops  int
	Uses  []string
	Plain bool
	Data  []byte
}

// GobEncode writes the packages in order, since go vet caches by content.
func (b *Bundle) GobEncode() ([]byte, error) {
	var list []encodedEntry
	for _, path := range slices.Sorted(maps.Keys(b.entries)) {
		e := b.entries[path]
		data, err := e.code.data()
		if err != nil {
			return nil, err
		}
		list = append(list, encodedEntry{path, e.hops, e.code.uses, e.code.plain, data})
	}
	return encode(list)
}

// GobDecode reads what GobEncode wrote.
func (b *Bundle) GobDecode(data []byte) error {
	var list []encodedEntry
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&list); err != nil {
		return err
	}
	b.entries = make(map[string]entry, len(list))
	for _, e := range list {
		b.entries[e.Path] = entry{e.Hops, &lazyPackage{
			uses:  e.Uses,
			plain: e.Plain,
			pkg:   sync.OnceValues(e.decode),
			data:  func() ([]byte, error) { return e.Data, nil },
		}}
	}
	return nil
}

func (e encodedEntry) decode() (*Package, error) {
	p := new(Package)
	if err := gob.NewDecoder(bytes.NewReader(e.Data)).Decode(p); err != nil {
		return nil, fmt.Errorf("reading the facts of %s: %w", e.Path, err)
	}
	p.Link()
	return p, nil
}

func encode[T *Package | []encodedEntry](v T) ([]byte, error) {
	var buf bytes.Buffer
	err := gob.NewEncoder(&buf).Encode(v)
	return buf.Bytes(), err
}
