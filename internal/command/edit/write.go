package edit

import (
	"bytes"
	"os"
	"path/filepath"

	"github.com/aymanbagabas/go-udiff"
	"github.com/google/renameio/v2/maybe"

	"github.com/adcplint/adcplint/internal/command/source"
)

// Write replaces the file, all at once where the system allows it. It keeps the
// file's mode and owner and any link to it, and refuses one that has changed.
func (c Change) Write() error {
	// Renaming onto a link would replace the link and leave its target unfixed.
	path, err := filepath.EvalSymlinks(c.File)
	if err != nil {
		return err
	}
	info, err := statWritable(path)
	if err != nil {
		return err
	}
	if now, err := os.ReadFile(path); err != nil {
		return err
	} else if !bytes.Equal(now, c.Old) {
		return source.ErrChanged
	}
	if err := maybe.WriteFile(path, c.New, info.Mode().Perm()); err != nil {
		return err
	}
	restoreOwner(path, info)
	return nil
}

// statWritable fails for a read-only file, which a rename would replace all the same.
func statWritable(path string) (os.FileInfo, error) {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // nothing was written
	return file.Stat()
}

// Patch returns the change as a unified diff of the file with that name.
func (c Change) Patch(name string) string {
	// The tab tells patch where a name with spaces ends.
	return udiff.Unified(name+"\t(old)", name+"\t(new)", string(c.Old), string(c.New))
}
