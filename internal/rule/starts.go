package rule

import (
	"fmt"
	"go/token"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// maxStarts bounds the lines that a message names. The inventory has them all.
const maxStarts = 30

// starts returns the end of a message that names the lines where the errors of a group
// start. It is "" where the finding's own line, at pos, is the only one.
func (r *Review) starts(c group, pos token.Pos) string {
	var starts []token.Pos
	for _, f := range c {
		if start := r.Whole(f.Error.Asked); start.IsValid() {
			starts = append(starts, r.Fset.File(start).LineStart(r.Fset.PositionFor(start, false).Line))
		}
	}
	slices.SortFunc(starts, r.compare)
	starts = slices.Compact(starts)
	if len(starts) == 0 || len(starts) == 1 && starts[0] == r.Fset.File(pos).LineStart(r.Fset.PositionFor(pos, false).Line) {
		return ""
	}
	var names []string
	for i, start := range starts[:min(len(starts), maxStarts)] {
		file := r.Fset.File(start)
		name := strconv.Itoa(r.Fset.PositionFor(start, false).Line)
		if i == 0 || file != r.Fset.File(starts[i-1]) {
			name = shortPath(file.Name(), r.Fset.File(pos).Name()) + ":" + name
		}
		names = append(names, name)
	}
	text := "; it fails so at " + strings.Join(names, ", ")
	if len(starts) > maxStarts {
		text += fmt.Sprintf(" and %d more lines, which -inventory lists", len(starts)-maxStarts)
	}
	return text
}

// shortPath names a file for a message about another: with its folder, if that differs.
func shortPath(name, other string) string {
	if filepath.Dir(name) == filepath.Dir(other) {
		return filepath.Base(name)
	}
	return filepath.Base(filepath.Dir(name)) + "/" + filepath.Base(name)
}
