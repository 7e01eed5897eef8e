package baseline

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/lazy"
)

const (
	tool    = "adcplint"
	version = 2
	// maxCount keeps sums of counts far from overflow.
	maxCount = 1_000_000
)

type header struct {
	Tool    string `json:"tool"`
	Version int    `json:"version"`
}

// encode puts each entry on a line of its own, sorted, for clean diffs.
func (b Baseline) encode() ([]byte, error) {
	out := fmt.Appendf(nil, "{\n  \"tool\": %q,\n  \"version\": %d,\n  \"findings\": [", tool, version)
	for i, entry := range b.Entries() {
		line, err := json.Marshal(entry)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			out = append(out, ',')
		}
		out = fmt.Appendf(out, "\n    %s", line)
	}
	return append(out, "\n  ]\n}\n"...), nil
}

func decode(data []byte) (Baseline, error) {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	if err := checkHeader(data); err != nil {
		return nil, err
	}
	var file struct {
		header
		Findings []Entry `json:"findings"`
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&file); err != nil {
		return nil, damaged(data, err)
	}
	if file.Findings == nil {
		return nil, damaged(data, errors.New(`no "findings" list`))
	}
	b := make(Baseline)
	for i, e := range file.Findings {
		e.OfFinding = e.OfFinding || file.Version == 1
		switch {
		case e.File == "" || e.Rule == "":
			return nil, damaged(data, fmt.Errorf(`entry %d needs a "file" and a "rule"`, i+1))
		case e.Count < 1 || e.Count > maxCount:
			return nil, damaged(data, fmt.Errorf(`entry %d needs a "count" from 1 to %d`, i+1, maxCount))
		case b[e.Key] > 0:
			// A careless merge would otherwise double what is accepted.
			return nil, damaged(data, fmt.Errorf("entry %d repeats an earlier one", i+1))
		}
		b[e.Key] = e.Count
	}
	return b, nil
}

var conflictMark = lazy.Regexp(`(?m)^(<{7}|={7}|>{7})`)

// checkHeader comes first, since a newer version may change all the rest.
func checkHeader(data []byte) error {
	if !utf8.Valid(data) || bytes.IndexByte(data, 0) >= 0 {
		return errors.New("not UTF-8 text; save it as UTF-8")
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return damaged(data, errors.New("the file is empty"))
	}
	if at := conflictMark().FindIndex(data); at != nil {
		return fmt.Errorf("line %d has the mark of a merge conflict; resolve that, and keep the entries of both sides", lineAt(data, int64(at[0])))
	}
	var h header
	switch err := json.Unmarshal(data, &h); {
	case err != nil:
		return damaged(data, err)
	case h.Tool != tool:
		return errors.New("not an adcplint baseline; write one with -write-baseline")
	case h.Version > version:
		return fmt.Errorf("format version %d is newer than this adcplint reads (%d); upgrade adcplint", h.Version, version)
	case h.Version < 1:
		return damaged(data, errors.New(`no valid "version"`))
	}
	return nil
}

func damaged(data []byte, cause error) error {
	if syntax, ok := errors.AsType[*json.SyntaxError](cause); ok {
		cause = fmt.Errorf("line %d: %w", lineAt(data, syntax.Offset), cause)
	} else if wrong, ok := errors.AsType[*json.UnmarshalTypeError](cause); ok {
		cause = fmt.Errorf("line %d: unexpected %s", lineAt(data, wrong.Offset), wrong.Value)
	}
	return fmt.Errorf("damaged (%w); restore it, or remove it and write a new one with -write-baseline", cause)
}

func lineAt(data []byte, offset int64) int {
	return 1 + bytes.Count(data[:min(int(offset), len(data))], []byte("\n"))
}
