package programs

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

func Ranges(n int) string {
	switch {
	case n < 0:
		return "negative"
	case n == 0:
		return "zero"
	case n+1 <= 3:
		return "small"
	case n != 404:
		return "large"
	}
	return "missing"
}
func Ordered(a, b int) string {
	if a < b {
		return "less"
	} else if a == b {
		return "same"
	}
	return "more"
}
func Class(n int) string {
	if n/100 == 4 && n%2 == 0 {
		return "even client"
	}
	return "other"
}
func Clamped(n int) bool               { n = min(max(n, 1), 60); return 1 <= n && n <= 60 }
func Narrowed(n int) bool              { return uint8(n) > 200 }
func Wrapped(n int) bool               { return uint8(n)+1 == 0 }
func Booleans(a, b bool) bool          { return a != b == (a || b) }
func Digits(n int) bool                { return strconv.Itoa(n) == "404" }
func Prefixed(s string) bool           { return "x"+s == "xa" }
func Formatted(s string, n int) string { return fmt.Sprintf("%s=%d", s, n) }
func Empty(s string) bool              { return len(s) == 0 || len(s) > 2 }
func Asked(s string) bool              { return strings.HasPrefix(s, "a") && strings.ToUpper(s) != "A" }
func Fallback(s string) string         { return cmp.Or(s, "default") }
func Listed(s string) bool             { return slices.Contains([]string{"a", "b"}, s) }
func Row(s string) int                 { return table[s] }
func Element(n int) string {
	if n < 0 || n >= len(levels) {
		return "none"
	}
	return levels[n]
}
func WrittenAt(n int) int {
	list := []int{1, 2, 3}
	if 0 <= n && n < len(list) {
		list[n] = 9
	}
	return list[1]
}
func WrittenInTail(n int) int {
	list := []int{1, 2, 3}
	if 0 <= n && n < len(list) {
		list[n:][0] = 9
	}
	return list[1]
}
func KeyAdded(s string) bool   { m := map[string]int{}; m[s] = 1; return m["a"] == 1 && m[s] == 1 }
func KeyReplaced(s string) int { m := map[string]int{"a": 1}; m[s] = 2; return m["a"] }
func KeyAddedThenSet(s string) int {
	m := map[string]int{}
	m[s] = 1
	m["a"] = 2
	return m[s]
}
func KeyCounted(s string) int { m := map[string]int{"a": 1}; m[s] = 2; return len(maps.Clone(m)) }
func Chosen(first bool) int {
	a, b := point{}, point{}
	p := &b
	if first {
		p = &a
	}
	p.x = 1
	return a.x*10 + b.x
}
func ClonedParts(s string) bool {
	parts := strings.Split(s, ",")
	clone := slices.Clone(parts)
	clone[0] = "changed"
	return parts[0] == "changed"
}
func Parsed(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil {
		return -1
	}
	return n
}

func failure(n int) error {
	switch n {
	case 0:
		return nil
	case 1:
		return wrap(errA)
	case 2:
		return errors.Join(errB, likeA{})
	}
	return wrapper{&codeError{n}}
}

func Classified(n int) string {
	err := failure(n)
	if e, ok := errors.AsType[*codeError](err); ok && e.code == 404 {
		return "missing"
	} else if errors.Is(err, errA) {
		return "a"
	} else if err != nil {
		return "other"
	}
	return "fine"
}
func Collected(a, b bool) string {
	var errs []error
	if a {
		errs = append(errs, errA)
	}
	if b {
		errs = append(errs, errB)
	}
	return fmt.Sprint(errors.Join(errs...))
}
func Counted(n int) bool {
	var list []int
	for i := 0; i < n; i++ {
		list = append(list, i)
	}
	return len(list) > 1
}
