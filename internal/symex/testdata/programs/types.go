package programs

import (
	"fmt"
	"reflect"
)

type (
	namer   interface{ name() string }
	cat     struct{ lives int }
	dog     struct{ tricks int }
	word    string
	namedBy func() string
	kennel  struct{ *dog }
	house   struct{ cat }
	street  struct{ house }
	tagged  struct{ namer }
	lion    struct{ cat }
)

func (cat) name() string       { return "cat" }
func (c cat) spent() int       { c.lives--; return c.lives }
func (c *cat) spend()          { c.lives-- }
func (w word) name() string    { return string(w) }
func (f namedBy) name() string { return f() }
func (l lion) name() string    { return "big " + l.cat.name() }
func (d *dog) name() string {
	if d == nil {
		return "no dog"
	}
	return "dog"
}

func MethodReceivers() int { c := cat{9}; c.spent(); c.spend(); return c.lives }
func MethodValue() int     { c := cat{9}; f, g := c.spent, c.spend; g(); g(); return f()*10 + c.lives }
func MethodExpression() int {
	c := cat{9}
	(*cat).spend(&c)
	return cat.spent(c) + (*cat).spent(&c)
}
func MethodOfInterface() string {
	var n namer = word("w")
	f := n.name
	n = cat{}
	return f() + namer.name(n)
}
func EmbeddedWrites() int { s := &street{}; interface{ spend() }(s).spend(); return s.lives }
func Dispatch() (s string) {
	fn := namedBy(func() string { return "fn" })
	for _, n := range []namer{cat{}, &cat{}, &dog{}, (*dog)(nil), word("w"), fn, kennel{}, street{}, &street{}, tagged{lion{}}} {
		s += n.name() + ","
	}
	return s
}

func InterfaceTypedNil() bool { var d *dog; var n namer = d; return n != nil && n.(*dog) == nil }
func InterfaceEqual() bool {
	var a, b, c, d any = 1, 1, int64(1), word("a")
	return a == b && a != c && d != "a" && d == word("a") && any(cat{1}) == any(cat{1})
}
func InterfaceInStruct() bool {
	return tagged{(*dog)(nil)} != tagged{} && tagged{cat{}} == tagged{cat{}}
}
func AssertFails() bool {
	n, ok := any("a").(int)
	_, is := any(dog{}).(namer)
	return n == 0 && !ok && !is
}
func AssertNamedBool() bool { type flag bool; f := flag(false); _, ok := any(!f).(flag); return ok }
func AssertFuncType() bool  { _, ok := any(func() {}).(func(int) string); return ok }

func kindOf(v any) string {
	switch v := v.(type) {
	case nil:
		return "nil"
	case int, uint8:
		return "number"
	case string:
		return v
	case []string:
		return v[0]
	case map[string]any:
		return "map"
	case *dog:
		return "pointer"
	case namer:
		return v.name()
	case error:
		return v.Error()
	}
	return "other"
}

func TypeSwitch() (s string) {
	for _, v := range []any{nil, len(s), "ab"[0], "s", []string{"l"}, map[string]any{}, &dog{}, word("w"), fmt.Errorf("e"), 1.5, dog{}} {
		s += kindOf(v) + ","
	}
	return s
}

type stack[T any] struct{ items []T }

func (s *stack[T]) push(v T) { s.items = append(s.items, v) }
func (s *stack[T]) pop() (top T) {
	if n := len(s.items); n > 0 {
		top, s.items = s.items[n-1], s.items[:n-1]
	}
	return top
}

func sumOf[T ~int | ~float64 | ~string](list ...T) (sum T) {
	for _, v := range list {
		sum += v
	}
	return sum
}

func halve[T ~int | ~float64](n T) T        { return n / 2 }
func cast[T, F ~int | ~float64](n F) T      { return T(n) }
func is[T any](v any) bool                  { _, ok := v.(T); return ok }
func isZero[T comparable](v T) bool         { var zero T; return v == zero }
func nameOf[T namer](v T) string            { return v.name() }
func kindOfZero[T any]() string             { var zero T; return kindOf(zero) }
func firstOf[S ~[]E, E any](list S) E       { return list[0] }
func made[S ~[]E, E any](n int) S           { return make(S, n) }
func valueAt[M ~map[string]V, V any](m M) V { return m["a"] }

func GenericStack() int {
	var s stack[int]
	s.push(1)
	s.push(2)
	return s.pop()*100 + s.pop()*10 + s.pop()
}
func GenericSum() string {
	return fmt.Sprint(sumOf(1, 2), sumOf(0.5, 1), sumOf("a", "b"), sumOf[int]())
}
func GenericDivision() float64 { return float64(halve(5)) + halve(5.0) }
func GenericConvert() int      { return cast[int](2.5) }
func GenericAssert() bool {
	return is[int](1) && !is[string](1) && is[namer](cat{}) && is[*dog](&dog{})
}
func GenericZero() bool        { return isZero("") && !isZero(1) && isZero(point{}) && isZero[error](nil) }
func GenericMethod() string    { return nameOf(cat{}) + nameOf(&dog{}) + nameOf[namer](word("w")) }
func GenericBoxedZero() string { return kindOfZero[int]() + kindOfZero[*dog]() + kindOfZero[error]() }
func GenericElements() int     { return firstOf([]int{4}) + made[[]int](2)[1] + valueAt(map[string]int{}) }
func GenericInstances() bool   { _, ok := any(stack[int]{}).(stack[string]); return ok }
func GenericBehindInterface() int {
	var p interface{ pop() int } = &stack[int]{}
	return p.pop() + 1
}

func ReflectTypes() bool {
	return reflect.TypeOf(cat{}) == reflect.TypeFor[cat]() && reflect.TypeOf(&cat{}) != reflect.TypeOf(cat{})
}
func ReflectElem() bool  { return reflect.TypeOf(&cat{}).Elem() == reflect.TypeFor[cat]() }
func ReflectSlice() bool { return reflect.TypeOf([]cat{}).Elem() == reflect.TypeFor[cat]() }
