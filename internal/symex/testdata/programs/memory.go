package programs

type point struct{ x, y int }

type shape struct {
	at      point
	next    *shape
	corners [2]int
}

func StructCopy() int    { a := point{1, 2}; b := a; b.x = 5; return a.x*10 + b.x }
func StructNested() int  { s := shape{}; s.at.y = 3; t := s; t.at.y++; return s.at.y*10 + t.at.y }
func StructEqual() bool  { a, b := point{1, 0}, point{x: 1}; return a == b && a != point{2, 0} }
func StructSwap() int    { p := point{1, 2}; p.x, p.y = p.y, p.x; return p.x*10 + p.y }
func StructConvert() int { type other point; p := point{1, 2}; return other(p).y }
func StructInBox() int   { p := point{1, 2}; var v any = p; p.x = 9; return v.(point).x }

func PointerAlias() int     { a := &point{}; b := a; b.x = 4; return a.x }
func PointerToField() int   { s := shape{}; p := &s.at.x; *p = 7; return s.at.x }
func PointerOverwrite() int { s := shape{}; p := &s.at.x; s = shape{at: point{3, 4}}; return *p }
func PointerTwice() int     { n := 1; p := &n; pp := &p; **pp = 2; return n }
func PointerEqual() bool    { a, b := &point{}, &point{}; c := a; return a != b && a == c && &a.x != &a.y }
func PointerNewValue() int  { p := new(3); *p++; return *p }
func PointerConvert() int   { type other point; p := &point{}; (*other)(p).x = 2; return p.x }
func PointerList() (sum int) {
	var head *shape
	for i := range 4 {
		head = &shape{at: point{x: i}, next: head}
	}
	for ; head != nil; head = head.next {
		sum = sum*10 + head.at.x
	}
	return sum
}

func ArrayCopy() int      { a := [3]int{1, 2, 3}; b := a; b[0] = 9; return a[0]*10 + b[0] }
func ArrayEqual() bool    { a, b := [2]int{1, 2}, [2]int{1, 2}; return a == b }
func ArraySliced() int    { a := [3]int{}; a[1:][0] = 5; return a[1] }
func ArrayInStruct() int  { s := shape{}; s.corners[1] = 4; return s.corners[1] + len(s.corners[:]) }
func ArrayOfArrays() int  { var g [2][2]int; g[1][0] = 3; return g[1][0] + g[0][1] }
func ArrayFromSlice() int { return [2]int([]int{1, 2, 3})[1] }
func ArrayFieldSliced() int {
	s := shape{}
	s.corners[:][0] = 5
	return s.corners[0]
}
func ArrayRangeCopies() (sum int) {
	a := [3]int{1, 2, 3}
	for _, n := range a {
		a[2] = 10
		sum += n
	}
	return sum
}

func SliceAlias() int       { a := []int{1, 2, 3}; b := a[1:]; b[0] = 9; return a[1] }
func SliceOfSlice() int     { a := []int{1, 2, 3, 4, 5}[1:4][1:]; return a[0]*10 + len(a) }
func SliceRegrow() int      { a := []int{1, 2, 3}[:1]; return a[:3][2] }
func SliceNil() bool        { var a []int; return a == nil && a[:0] == nil && []int{} != nil }
func SliceMake() int        { n := 3; a := make([]int, n, 2*n); a[1] = 2; return a[0] + a[1] + len(a) }
func SliceCap() int         { return cap(make([]int, 1, 4)) }
func SliceOfStructs() int   { a := []point{{1, 2}}; p := &a[0]; p.y = 7; return a[0].y }
func SliceClear() int       { a := []int{1, 2, 3}; clear(a[1:]); return a[0] + a[1] + a[2] }
func AppendOne() int        { a := append([]int{1}, 2, 3); return len(a)*10 + a[2] }
func AppendNothing() bool   { var a []int; return append(a, a...) == nil && append([]int{}, a...) != nil }
func AppendCopies() int     { a := []int{1}; b := append([]int(nil), a...); b[0] = 2; return a[0] }
func AppendRemoves() int    { a := []int{1, 2, 3}; a = append(a[:1], a[2:]...); return len(a)*10 + a[1] }
func AppendToTail() int     { a := append([]int{1, 2, 3}[2:], 4); return a[0]*10 + a[1] }
func AppendInPlace() int    { a := []int{1, 2}; _ = append(a[:1], 9); return a[1] }
func AppendString() string  { return string(append([]byte("a"), "bc"...)) }
func CopyElements() int     { a := make([]int, 2); copy(a, []int{1, 2, 3}); return a[0]*10 + a[1] }
func CopyCount() int        { return copy(make([]int, 2), []int{1, 2, 3}) }
func CopyOverlapping() int  { a := []int{1, 2, 3}; copy(a[1:], a); return a[1]*10 + a[2] }
func CopyNothing() int      { a := []int{1}; var none []int; copy(a, none); return a[0] }
func CopyString() string    { b := make([]byte, 2); copy(b, "abc"); return string(b) }
func BytesAndBack() string  { s := "abc"; return string([]byte(s)) }
func BytesChanged() string  { b := []byte("abc"); b[0] = 'x'; return string(b) }
func BytesLength() int      { s := "héllo"; return len([]byte(s)) }
func BytesSpelled() string  { return string([]byte{'a', 0xc3, 0xa9}) + string([]rune{'a', 0xe9}) }
func RunesChanged() string  { r := []rune("abc"); r[0] = 'é'; return string(r) }
func RunesLength() int      { s := "héllo"; return len([]rune(s)) }
func RunesToString() string { s := "a\xff"; return string([]rune(s)) }

func MapAlias() int    { a := map[string]int{}; b := a; b["x"]++; b["x"] += 2; return a["x"] }
func MapMissing() bool { n, ok := map[string]int{"a": 0}["b"]; return n == 0 && !ok }
func MapNil() int      { var m map[string]int; delete(m, "a"); return m["a"] + len(m) }
func MapDelete() int {
	m := map[int]int{1: 1, 2: 2}
	delete(m, 1)
	delete(m, 3)
	return len(m)*10 + m[1]
}
func MapClear() int     { m := map[int]int{1: 1}; clear(m); m[2] = 2; return len(m)*10 + m[1] }
func MapStructKey() int { m := map[point]int{{1, 2}: 3}; return m[point{1, 2}]*10 + m[point{2, 1}] }
func MapArrayKey() int  { m := map[[2]string]int{{"a", "b"}: 3}; return m[[2]string{"a", "b"}] }
func MapOfSlices() int  { m := map[int][]int{}; m[1] = append(m[1], 4); return m[1][0] + len(m[2]) }
func MapOfMaps() int    { m := map[int]map[int]int{1: {}}; m[1][2] = 3; return m[1][2] + m[5][6] }
func MapPointerKey() int {
	a, b := &point{}, &point{}
	return len(map[*point]int{a: 1, b: 2})
}
func MapKeysOfManyTypes() int {
	type name string
	return len(map[any]int{1: 1, int64(1): 2, 1.0: 3, "a": 4, name("a"): 5, nil: 6, (*int)(nil): 7})
}
func MapRange() (sum int) {
	for k, v := range map[int]int{1: 10, 2: 20} {
		sum += k + v
	}
	return sum
}
func MapRangeDeletes() (turns int) {
	m := map[int]int{1: 1, 2: 2}
	for range m {
		delete(m, 1)
		delete(m, 2)
		turns++
	}
	return turns
}
func MapRangeUpdates() (sum int) {
	m := map[int]int{1: 1, 2: 1}
	for _, v := range m {
		m[1], m[2] = 10, 10
		sum += v
	}
	return sum
}
