package config

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"go.yaml.in/yaml/v3"

	"github.com/adcplint/adcplint/internal/lazy"
)

var (
	parserPrefix = lazy.Regexp(`^yaml: (line \d+: )?`)
	bareWildcard = lazy.Regexp(`(^\s*-|[:\[,])\s*\*`)
)

// syntaxError places a fault at the first line with which the file fails in
// that way. The parser's own line is often missing, or is that of the block.
func syntaxError(data []byte, cause error) error {
	problem := describe(cause)
	number, end := 0, 0
	var line []byte
	for line = range bytes.Lines(data) {
		if number, end = number+1, end+len(line); describe(parseAll(data[:end])) == problem {
			break
		}
	}
	switch {
	case !utf8.Valid(line) || bytes.IndexByte(line, 0) >= 0:
		problem += "; save the file as UTF-8"
	case bareWildcard().Match(line):
		problem += "; put a value that starts with * in quotes"
	case strings.HasPrefix(strings.TrimLeft(string(line), " "), "\t"):
		problem += "; indent with spaces, not tabs"
	}
	return &Error{number, fmt.Errorf("not valid YAML: %s", problem)}
}

func describe(err error) string {
	if err == nil {
		return ""
	}
	return parserPrefix().ReplaceAllString(err.Error(), "")
}

func parseAll(data []byte) error {
	for decoder := yaml.NewDecoder(bytes.NewReader(data)); ; {
		if err := decoder.Decode(new(yaml.Node)); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}
