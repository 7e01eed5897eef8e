package source

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/adcplint/adcplint/internal/lazy"
)

// An Overlay maps the absolute path of a file to that of the file which stands
// in for it, or to "" if it counts as deleted.
type Overlay map[string]string

// overlayFile is the format of the go command's -overlay flag.
type overlayFile struct{ Replace map[string]string }

// FindOverlay reads the overlay that GOFLAGS names for a go command in dir, if any.
func FindOverlay(dir string) (Overlay, error) {
	name := overlayFlag(goFlags())
	if name == "" {
		return nil, nil
	}
	absolute := func(path string) string {
		if path == "" {
			return ""
		} else if filepath.IsAbs(path) {
			return filepath.Clean(path)
		}
		return filepath.Join(dir, path)
	}
	var file overlayFile
	data, err := os.ReadFile(absolute(name))
	if err == nil {
		err = json.Unmarshal(data, &file)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read the overlay %s, which GOFLAGS names: %w", name, err)
	}
	overlay := make(Overlay)
	for from, to := range file.Replace {
		overlay[absolute(from)] = absolute(to)
	}
	return overlay, nil
}

// WriteTemp writes the overlay to a new file, which means the same to a go
// command in any folder. The caller removes it.
func (o Overlay) WriteTemp() (path string, err error) {
	file, err := os.CreateTemp("", "adcplint-overlay-*.json")
	if err != nil {
		return "", err
	}
	if err := errors.Join(json.NewEncoder(file).Encode(overlayFile{o}), file.Close()); err != nil {
		return "", errors.Join(err, os.Remove(file.Name()))
	}
	return file.Name(), nil
}

// goFlags also knows what go env -w stored. Asking the go command would delay
// every run by a process.
func goFlags() string {
	if flags := os.Getenv("GOFLAGS"); flags != "" {
		return flags
	}
	file := os.Getenv("GOENV")
	if dir, err := os.UserConfigDir(); file == "" && err == nil {
		file = filepath.Join(dir, "go", "env")
	} else if file == "off" {
		return ""
	}
	stored, _ := os.ReadFile(file) // the go command does without it too
	flags := ""
	for line := range strings.Lines(string(stored)) {
		if value, ok := strings.CutPrefix(line, "GOFLAGS="); ok {
			flags = value
		}
	}
	return flags
}

// goFlag matches one flag in GOFLAGS, where quotes can only enclose a whole one.
var goFlag = lazy.Regexp(`"([^"]*)"|'([^']*)'|(\S+)`)

func overlayFlag(flags string) (file string) {
	if !strings.Contains(flags, "overlay") {
		return ""
	}
	for _, match := range goFlag().FindAllStringSubmatch(flags, -1) {
		if value, ok := strings.CutPrefix(strings.TrimLeft(strings.Join(match[1:], ""), "-"), "overlay="); ok {
			file = value
		}
	}
	return file
}
