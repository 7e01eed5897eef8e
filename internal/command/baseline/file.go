package baseline

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/google/renameio/v2/maybe"

	"github.com/adcplint/adcplint/internal/lazy"
)

// Read reads the baseline in a file.
func Read(path string) (Baseline, error) {
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("baseline %s does not exist; write it with -write-baseline", path)
	} else if err != nil {
		return nil, fmt.Errorf("cannot read the baseline: %w", err)
	}
	b, err := decode(data)
	if err != nil {
		return nil, fmt.Errorf("baseline %s: %w", path, err)
	}
	return b, nil
}

// Write replaces a file with the baseline, all at once or not at all.
func (b Baseline) Write(path string) error {
	if err := b.write(path); err != nil {
		return fmt.Errorf("cannot write baseline %s: %w", path, err)
	}
	return nil
}

func (b Baseline) write(path string) error {
	// Renaming onto a link would replace the link and leave its target stale.
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	if _, err := readReplaceable(path); err != nil {
		return err
	}
	data, err := b.encode()
	if err != nil {
		return err
	}
	return maybe.WriteFile(path, data, 0o666)
}

// ReadReplaceable reads the baseline that a write to path would replace. A missing or
// empty file holds nothing. Any other that can't be read has something to lose, be it
// entries or the code of a slip such as "-write-baseline main.go".
func ReadReplaceable(path string) (Baseline, error) {
	b, err := readReplaceable(path)
	if err != nil {
		return nil, fmt.Errorf("cannot write baseline %s: %w", path, err)
	}
	return b, nil
}

func readReplaceable(path string) (Baseline, error) {
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		_, err = os.Stat(filepath.Dir(path))
		return Baseline{}, err
	} else if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	data, err := os.ReadFile(path)
	if err != nil || len(bytes.TrimSpace(data)) == 0 {
		return Baseline{}, err
	}
	b, err := decode(data)
	if err != nil && !mark().Match(data) {
		return nil, errors.New("the file exists and is not a baseline; remove it or choose another name")
	}
	return b, err
}

// mark finds a baseline's header even where a merge has damaged the rest.
var mark = lazy.Regexp(`^\x{FEFF}?\s*(<{7}.*\s*)?\{\s*(<{7}.*\s*)?"tool"\s*:\s*"` + tool + `"\s*,\s*(<{7}.*\s*)?"version"`)

// IsIn reports whether a regular file holds a baseline, even a damaged or a newer one.
func IsIn(path string) bool {
	data, _ := os.ReadFile(path) // what can't be read can't be told
	_, err := decode(data)
	return err == nil || mark().Match(data)
}
