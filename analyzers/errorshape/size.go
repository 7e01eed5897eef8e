package errorshape

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// checkSize reports an error that is too large at its largest member.
func checkSize(e *sent.Error, r *rule.Reporter) {
	size := leastSize(e.Value)
	if size <= spec.MaxErrorSize {
		return
	}
	largest := largestMember(e.Value)
	r.Errorf("too-large", bulkOf(largest.Value), "%s has at least %d bytes, and clients discard an error of over %d; shorten its %s",
		e.Name(), size, spec.MaxErrorSize, largest.Key)
}

func largestMember(object *sent.Value) sent.Member {
	return slices.MaxFunc(object.Members, func(a, b sent.Member) int { return leastSize(a.Value) - leastSize(b.Value) })
}

// bulkOf returns the innermost member that makes up most of v, or v.
func bulkOf(v *sent.Value) *sent.Value {
	if len(v.Members) > 0 {
		if inner := largestMember(v).Value; 2*leastSize(inner) > leastSize(v) {
			return bulkOf(inner)
		}
	}
	return v
}

// leastSize is a lower bound of the bytes of v as JSON. It is 0 where v may be left out.
func leastSize(v *sent.Value) int {
	const delimiters, separator = 2, 1
	size := 0
	switch {
	case v.Kind == sent.String && v.Text+v.Pattern != "":
		text := v.Text + strings.NewReplacer(sent.Hole, "", sent.Index, "0").Replace(v.Pattern)
		// An encoder must escape these, and may escape others.
		return delimiters + len(text) + strings.Count(text, `"`) + strings.Count(text, `\`) + strings.Count(text, "\n")
	case v.Known && v.Kind != sent.String:
		return len(v.String())
	}
	for _, m := range v.Members {
		if value := leastSize(m.Value); value > 0 {
			size += delimiters + len(m.Key) + separator + value + separator
		}
	}
	for _, element := range v.Elements {
		if value := leastSize(element); value > 0 {
			size += value + separator
		}
	}
	if size == 0 {
		return 0
	}
	return delimiters + size - separator
}
