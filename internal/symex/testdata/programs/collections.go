package programs

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strings"
)

func CloneSlice() int {
	a := []int{1, 2, 3}
	b := slices.Clone(a[1:])
	b[0] = 9
	return a[1]*100 + b[0]*10 + len(b)
}
func CloneEmpty() bool    { return slices.Clone([]int{}) != nil && slices.Clone([]int(nil)) == nil }
func Concat() int         { all := slices.Concat([]int{1}, nil, []int{2, 3}); return len(all)*10 + all[2] }
func ConcatNothing() bool { return slices.Concat([]int{}, nil) == nil }
func ClipAndGrow() int    { return len(slices.Grow(slices.Clip([]int{1, 2}), 5)) }
func GrowNil() bool       { return slices.Grow([]int(nil), 1) != nil && slices.Grow([]int(nil), 0) == nil }
func Contains() bool {
	return slices.Contains([]string{"a", "b"}, "b") && !slices.Contains([]int(nil), 0)
}
func ContainsError() bool {
	return slices.Contains([]error{nil, errA}, errA) && !slices.Contains([]any{1}, any(int8(1)))
}
func Search() string {
	list, even := []int{1, 4, 6}, func(n int) bool { return n%2 == 0 }
	return fmt.Sprint(slices.Index(list, 6), slices.Index(list, 5), slices.IndexFunc(list, even), slices.ContainsFunc(list, even))
}
func DeleteFunc() string {
	return strings.Join(slices.DeleteFunc([]string{"a", "", "b"}, func(s string) bool { return s == "" }), ",")
}
func Iterators() (s string) {
	list := []string{"a", "b"}
	for i, v := range slices.All(list) {
		s += fmt.Sprint(i, v)
	}
	for i, v := range slices.Backward(list) {
		s += fmt.Sprint(i, v)
	}
	return s + slices.Collect(slices.Values(list))[1]
}
func Sort() int {
	a := []int{9, 3, 1, 2}
	slices.Sort(a[1:])
	return a[0]*1000 + a[1]*100 + a[2]*10 + a[3]
}
func SortStrings() string { a := []string{"b", "c", "a"}; sort.Strings(a); return strings.Join(a, "") }
func SortedKeys() string {
	return strings.Join(slices.Sorted(maps.Keys(map[string]int{"z": 1, "y": 2})), "")
}
func SortFunc() int {
	a := []int{2, 1}
	slices.SortFunc(a, func(x, y int) int { return x - y })
	return a[0]
}
func SortSlice() int {
	a := []int{2, 1}
	sort.Slice(a, func(i, j int) bool { return a[i] < a[j] })
	return a[0]
}
func Reverse() int { a := []int{1, 2}; slices.Reverse(a); return a[0] }

func CloneMap() int {
	a := map[int]int{1: 1}
	b := maps.Clone(a)
	b[1], b[2] = 5, 6
	return a[1]*10 + len(a) + b[1]
}
func CloneNilMap() bool {
	return maps.Clone(map[int]int(nil)) == nil && maps.Clone(map[int]int{}) != nil
}
func CopyMap() int {
	a := map[int]int{1: 1, 2: 2}
	maps.Copy(a, map[int]int{2: 5, 3: 6})
	return a[1] + a[2]*10 + len(a)*100
}
func MapIterators() (sum int) {
	m := map[int]int{1: 10, 2: 20}
	for k, v := range maps.All(m) {
		sum += k * v
	}
	return sum + total(slices.Collect(maps.Values(m))...)
}

func Or() string      { return cmp.Or("", "a", "b") + cmp.Or("", "") + fmt.Sprint(cmp.Or(0, 2)) }
func OrErrors() bool  { return cmp.Or(nil, errA, errB) == errA && cmp.Or[error](nil, nil) == nil }
func OrStructs() int  { return cmp.Or(point{}, point{0, 2}).y }
func OrNothing() bool { return cmp.Or[int]() == 0 }
