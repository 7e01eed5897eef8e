// Gencodes regenerates the facts of AdCP releases from their published schemas.
// Run it from the root of the repository, with a folder for each release:
//
//	go run ./internal/dev/gencodes path/to/adcp/dist/schemas/3.2.12
//
// It writes a file for each minor version, and the list of them. The flag -o
// names another folder for these than internal/spec.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	output := flag.String("o", "internal/spec", "the `folder` to write to")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: gencodes [-o folder] dist/schemas/VERSION...")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() == 0 {
		flag.Usage()
		os.Exit(2)
	}
	for _, schemas := range flag.Args() {
		if err := regenerate(schemas, *output); err != nil {
			fmt.Fprintln(os.Stderr, "gencodes:", err)
			os.Exit(1)
		}
	}
}

func regenerate(schemas, output string) error {
	r, err := readRelease(os.DirFS(schemas))
	if err != nil {
		return fmt.Errorf("%s: %w", schemas, err)
	}
	source, err := r.source()
	if err != nil {
		return err
	}
	if err := replaceFile(filepath.Join(output, r.fileName()), source); err != nil {
		return err
	}
	if source, err = listSource(os.DirFS(output)); err != nil {
		return err
	}
	return replaceFile(filepath.Join(output, listFile), source)
}

// replaceFile never leaves half a table, without which gencodes itself would
// not build.
func replaceFile(name string, content []byte) error {
	temp, err := os.CreateTemp(filepath.Dir(name), ".gencodes")
	if err != nil {
		return err
	}
	_, err = temp.Write(content)
	if err = errors.Join(err, temp.Chmod(0o644), temp.Close()); err == nil {
		err = os.Rename(temp.Name(), name)
	}
	if err != nil {
		return errors.Join(err, os.Remove(temp.Name()))
	}
	return nil
}
