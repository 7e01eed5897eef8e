// Package checkout finds and builds parts of adcplint's own source, for the
// tools that are run inside it.
package checkout

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Module is adcplint's module path.
const Module = "github.com/adcplint/adcplint"

// Dir returns the root of the source.
func Dir(ctx context.Context) (string, error) {
	output, err := exec.CommandContext(ctx, "go", "list", "-m", "-f={{.Dir}}", Module).Output()
	if err != nil {
		return "", fmt.Errorf("finding %s; run this in its source: %w", Module, err)
	}
	return strings.TrimSpace(string(output)), nil
}

// Corpus returns the folder of the labelled sellers and programs.
func Corpus(ctx context.Context) (string, error) {
	root, err := Dir(ctx)
	return filepath.Join(root, "testdata", "corpus"), err
}

// Sellers returns the folders of the corpus's whole sellers.
func Sellers(ctx context.Context) ([]string, error) {
	corpus, err := Corpus(ctx)
	if err != nil {
		return nil, err
	}
	return Folders(filepath.Join(corpus, "sellers"))
}

// Folders returns the paths of the folders in dir.
func Folders(dir string) ([]string, error) {
	entries, err := os.ReadDir(dir)
	var folders []string
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, filepath.Join(dir, entry.Name()))
		}
	}
	return folders, err
}

// Build builds a main package of the module into dir, and returns the program's path.
func Build(ctx context.Context, pkg, dir string) (string, error) {
	if output, err := exec.CommandContext(ctx, "go", "build", "-o", dir, Module+"/"+pkg).CombinedOutput(); err != nil {
		return "", fmt.Errorf("building %s: %w\n%s", pkg, err, output)
	}
	return filepath.Join(dir, filepath.Base(pkg)), nil
}
