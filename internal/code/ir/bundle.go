package ir

import (
	"bytes"
	"compress/flate"
	"encoding/gob"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
)

// A Bundle is the fact of a package: its code, and that of all it imports.
// go vet hands over only the facts of direct imports, so each carries the rest.
type Bundle struct {
	entries map[string]*entry
}

// An entry converts between a package and its encoding when first asked. Most
// of a bundle is only passed on, and the command never encodes at all.
type entry struct {
	Header
	reported []string
	pkg      func() (*Package, error)
	data     func() ([]byte, error)
}

// Merge returns the union of the bundles. Of two packages with one path, such as
// a package and its test variant, the later counts.
func Merge(bundles []*Bundle) *Bundle {
	all := &Bundle{entries: make(map[string]*entry)}
	for _, b := range bundles {
		maps.Copy(all.entries, b.entries)
	}
	return all
}

// Add puts a linked package in b.
func (b *Bundle) Add(p *Package) {
	b.entries[p.Path] = &entry{
		Header: p.Header,
		pkg:    func() (*Package, error) { return p, nil },
		data:   sync.OnceValues(func() ([]byte, error) { return compress(p) }),
	}
}

// AddLazily puts a package in b whose code is made when it is first asked for.
// Such a bundle can't be a fact.
func (b *Bundle) AddLazily(h Header, pkg func() (*Package, error)) {
	b.entries[h.Path] = &entry{Header: h, pkg: pkg}
}

// SetReported notes the findings that the pass of a package has dealt with, so
// that those of its importers don't repeat them.
func (b *Bundle) SetReported(path string, findings []string) { b.entries[path].reported = findings }

// Reported returns all that SetReported has noted.
func (b *Bundle) Reported() map[string]bool {
	all := make(map[string]bool)
	for _, e := range b.entries {
		for _, finding := range e.reported {
			all[finding] = true
		}
	}
	return all
}

// Headers returns those of all packages, in the order of their paths.
func (b *Bundle) Headers() (all []Header) {
	for _, path := range slices.Sorted(maps.Keys(b.entries)) {
		all = append(all, b.entries[path].Header)
	}
	return all
}

// Only returns a bundle of the packages that are wanted.
func (b *Bundle) Only(wanted func(path string) bool) *Bundle {
	some := Merge([]*Bundle{b})
	maps.DeleteFunc(some.entries, func(path string, _ *entry) bool { return !wanted(path) })
	return some
}

// Has reports whether b holds a package.
func (b *Bundle) Has(path string) bool { return b.entries[path] != nil }

// HasWhole reports whether b holds all of a package's code.
func (b *Bundle) HasWhole(path string) bool { return b.Has(path) && !b.entries[path].Library }

// IsRelevant reports whether b holds the package, and its Relevant is set.
func (b *Bundle) IsRelevant(path string) bool { return b.Has(path) && b.entries[path].Relevant }

// IsOwn reports whether b holds the package, and the user can edit it.
func (b *Bundle) IsOwn(path string) bool { return b.Has(path) && !b.entries[path].Dependency }

// Package returns the code of a package, or nil if b doesn't hold it.
func (b *Bundle) Package(path string) (*Package, error) {
	if !b.Has(path) {
		return nil, nil
	}
	return b.entries[path].pkg()
}

// AFact marks Bundle as an analysis fact.
func (*Bundle) AFact() {}

func (*Bundle) String() string { return "code" }

type encodedEntry struct {
	Header
	Reported []string
	Data     []byte
}

// GobEncode writes the packages in order, since go vet caches by content.
func (b *Bundle) GobEncode() ([]byte, error) {
	var list []encodedEntry
	for _, path := range slices.Sorted(maps.Keys(b.entries)) {
		e := b.entries[path]
		data, err := e.data()
		if err != nil {
			return nil, err
		}
		list = append(list, encodedEntry{e.Header, e.reported, data})
	}
	var buf bytes.Buffer
	err := gob.NewEncoder(&buf).Encode(list)
	return buf.Bytes(), err
}

// GobDecode reads what GobEncode wrote.
func (b *Bundle) GobDecode(data []byte) error {
	var list []encodedEntry
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&list); err != nil {
		return err
	}
	b.entries = make(map[string]*entry, len(list))
	for _, e := range list {
		b.entries[e.Path] = &entry{e.Header, e.Reported, sync.OnceValues(e.decode), func() ([]byte, error) { return e.Data, nil }}
	}
	return nil
}

func (e encodedEntry) decode() (*Package, error) {
	p := new(Package)
	if err := gob.NewDecoder(flate.NewReader(bytes.NewReader(e.Data))).Decode(p); err != nil {
		return nil, fmt.Errorf("reading the facts of %s: %w", e.Path, err)
	}
	p.Link()
	return p, nil
}

// compressors are reused, since each is larger than most packages.
var compressors = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // the level is valid
	return w
}}

// compress encodes a package once, for all the importers that will copy it.
func compress(p *Package) ([]byte, error) {
	var buf bytes.Buffer
	w := compressors.Get().(*flate.Writer)
	defer compressors.Put(w)
	w.Reset(&buf)
	err := errors.Join(gob.NewEncoder(w).Encode(p), w.Close())
	return buf.Bytes(), err
}
