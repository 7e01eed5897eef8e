// Package source reads the user's files as the go command sees them, and can
// tell later whether one has changed.
package source

import (
	"bytes"
	"cmp"
	"errors"
	"hash/maphash"
	"io/fs"
	"os"
	"sync"
)

// ErrChanged says that a file is no longer what was analysed.
var ErrChanged = errors.New("it changed after it was read; run adcplint again")

// Files reads the files of one analysis. It is safe for concurrent use, and its
// zero value has no overlay.
type Files struct {
	Overlay Overlay
	// digests holds, by path, a hash of what was read first.
	digests sync.Map
}

var seed = maphash.MakeSeed()

// ReadInto replaces the content of buf with that of the file.
func (f *Files) ReadInto(buf *bytes.Buffer, path string) error {
	buf.Reset()
	actual, overlaid := f.Overlay[path]
	if !overlaid {
		actual = path
	} else if actual == "" {
		return &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	}
	file, err := os.Open(actual)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // nothing was written
	if _, err := buf.ReadFrom(file); err != nil {
		return err
	}
	f.digests.LoadOrStore(path, maphash.Bytes(seed, buf.Bytes()))
	return nil
}

// Read returns the content of a file.
func (f *Files) Read(path string) ([]byte, error) {
	var buf bytes.Buffer
	err := f.ReadInto(&buf, path)
	return buf.Bytes(), err
}

// ReadUnchanged is Read, but gives ErrChanged unless the content is what f read first.
func (f *Files) ReadUnchanged(path string) ([]byte, error) {
	data, err := f.Read(path)
	if err != nil {
		return nil, err
	}
	if first, _ := f.digests.Load(path); first != maphash.Bytes(seed, data) {
		return nil, ErrChanged
	}
	return data, nil
}

// Inputs returns the paths of the files that have been read.
func (f *Files) Inputs() (paths []string) {
	for path := range f.digests.Range {
		paths = append(paths, cmp.Or(f.Overlay[path.(string)], path.(string)))
	}
	return paths
}
