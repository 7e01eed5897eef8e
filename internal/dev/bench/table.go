package main

import (
	"cmp"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"
)

// A table has one row for each piece of code, which the parts fill in turn.
type table struct{ rows []*row }

// A row holds printed cells. An empty one was not measured.
type row struct {
	code, cost, yardstick, time, memory string
	// vet and golangci are times relative to the idle analyzer under that driver.
	vet, golangci string
}

// row returns the row of some code, and adds it if it is new.
func (t *table) row(code string) *row {
	if i := slices.IndexFunc(t.rows, func(r *row) bool { return r.code == code }); i >= 0 {
		return t.rows[i]
	}
	t.rows = append(t.rows, &row{code: code})
	return t.rows[len(t.rows)-1]
}

func (r *row) compare(own cost, yardstick string, other cost, aim limits) {
	r.cost, r.yardstick = fmt.Sprintf("%.2f s, %d MiB", own.wall.Seconds(), own.memory>>20), yardstick
	r.time, r.memory = times(timeRatio(own, other), aim.time), times(float64(own.memory)/float64(other.memory), aim.memory)
}

// times prints a ratio, with its limit if it is over that.
func times(ratio float64, aim limit) string {
	if aim > 0 && ratio > float64(aim) {
		return fmt.Sprintf("**%.2f×, over %v×**", ratio, aim)
	}
	return fmt.Sprintf("%.2f×", ratio)
}

func (t *table) writeMarkdown(w io.Writer) error {
	var b strings.Builder
	fmt.Fprintf(&b, "%s, %s/%s, %d cores\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	b.WriteString("| Code | adcplint | Yardstick | Time | Memory | Under `go vet` | Under golangci-lint |\n|---|---|---|--:|--:|--:|--:|\n")
	for _, r := range t.rows {
		for _, cell := range []string{r.code, r.cost, r.yardstick, r.time, r.memory, r.vet, r.golangci} {
			fmt.Fprintf(&b, "| %s ", cmp.Or(cell, "-"))
		}
		b.WriteString("|\n")
	}
	_, err := io.WriteString(w, b.String())
	return err
}
