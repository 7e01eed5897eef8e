// Gencodes regenerates the table of published codes from the error-code.json
// of an AdCP release. Run it from the root of the repository:
//
//	go run ./internal/dev/gencodes path/to/enums/error-code.json
//
// The flag -o names another file to write than internal/spec/published.go.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	output := flag.String("o", "internal/spec/published.go", "the `file` to write")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: gencodes [-o file] error-code.json")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() != 1 {
		flag.Usage()
		os.Exit(2)
	}
	if err := regenerate(flag.Arg(0), *output); err != nil {
		fmt.Fprintln(os.Stderr, "gencodes:", err)
		os.Exit(1)
	}
}

func regenerate(input, output string) error {
	data, err := os.ReadFile(input)
	if err != nil {
		return err
	}
	table, err := parseTable(data)
	if err != nil {
		return fmt.Errorf("%s: %w", input, err)
	}
	source, err := table.source()
	if err != nil {
		return err
	}
	return replaceFile(output, source)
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
