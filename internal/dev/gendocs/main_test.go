package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"github.com/adcplint/adcplint/internal/rule/catalog"
)

func TestPageIsCurrent(t *testing.T) {
	got, err := os.ReadFile(filepath.Join("../../..", output))
	if err != nil {
		t.Fatal(err)
	}
	// Git may have checked the page out with CRLF.
	if !bytes.Equal(bytes.ReplaceAll(got, []byte("\r\n"), []byte("\n")), page(catalog.All)) {
		t.Errorf("%s is out of date; run: %s", output, command)
	}
}
