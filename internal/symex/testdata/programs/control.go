package programs

import (
	"errors"
	"iter"
)

func SwitchFallthrough() (s string) {
	for i := range 4 {
		switch i {
		case 0, 3:
			s += "a"
		case 1:
			s += "b"
			fallthrough
		default:
			s += "c"
		}
	}
	return s
}
func ShortCircuit() (s string) {
	say := func(word string, b bool) bool { s += word; return b }
	_ = say("a", false) && say("b", true) || say("c", true) || say("d", true)
	return s
}
func LoopLabels() (n int) {
outer:
	for i := range 5 {
		for j := range 5 {
			if j > i {
				continue outer
			}
			if i == 3 {
				break outer
			}
			n = n*2 + j
		}
	}
	return n
}
func LoopLong() (n int) {
	for i := 0; i < 1000; i++ {
		n += i
	}
	return n
}
func LoopWithoutTest() (n int) {
	for {
		if n++; n == 10 {
			return n
		}
	}
}
func LoopBreaksMidway() (n int) {
	for {
		if n%2 == 0 {
			n += 2
		}
		if n > 20 {
			break
		}
		if n++; n == 7 {
			n++
		}
	}
	return n
}
func LoopOfTwoTests() (n int) {
	for i := 0; i < 10 && n < 20; i++ {
		n += i
	}
	return n
}
func LoopGoto() (n int) {
again:
	if n += 2; n < 9 {
		goto again
	}
	return n
}
func LoopSwaps() int {
	a, b := 0, 1
	for range 10 {
		a, b = b, a+b
	}
	return a
}
func LoopOverString() (n int) {
	for i, c := range "aé\xffz" {
		n += i * int(c)
	}
	return n
}
func LoopYieldsRunes() (is bool) {
	for _, c := range "a" {
		_, is = any(c).(rune)
	}
	return is
}

func fibonacci(n int) int {
	if n < 2 {
		return n
	}
	return fibonacci(n-1) + fibonacci(n-2)
}

func total(numbers ...int) (sum int) {
	for _, n := range numbers {
		sum += n
	}
	return sum
}

func divide(a, b int) (int, int) { return a / b, a % b }

func Recursion() int { return fibonacci(10) }
func Variadic() int  { return total() + total(1, 2) + total([]int{4}...) + total(divide(17, 5)) }

// A costly call is summarised, which must tell its arguments apart and redo its writes.
func CostlyCalls() int {
	fill := func(p *point, by int) {
		for range 100 {
			p.x += by
		}
	}
	a, b := &point{}, &point{}
	fill(a, 1)
	fill(b, 1)
	fill(b, 2)
	fill(a, 1)
	return a.x*1000 + b.x
}

func counter() func() int { n := 0; return func() int { n++; return n } }

func ClosureState() int  { a, b := counter(), counter(); a(); a(); return a()*10 + b() }
func ClosureWrites() int { n := 1; func() { func() { n *= 5 }() }(); return n }
func ClosureNil() bool   { var f func(); g := func() {}; return f == nil && g != nil }
func ClosurePerTurn() int {
	var fs []func() int
	for i := 0; i < 3; i++ {
		fs = append(fs, func() int { return i })
	}
	return fs[0]()*100 + fs[1]()*10 + fs[2]()
}
func ClosureRecursive() int {
	var factorial func(int) int
	factorial = func(n int) int {
		if n == 0 {
			return 1
		}
		return n * factorial(n-1)
	}
	return factorial(6)
}

func DeferOrder() (s string) {
	for _, word := range []string{"a", "b", "c"} {
		defer func() { s += word }()
	}
	return "-"
}
func DeferArguments() (n int) { x := 1; defer func(y int) { n = y*10 + x }(x); x = 2; return 0 }
func DeferUnnamed() int       { n := 1; defer func() { n = 2 }(); return n }
func DeferBuiltin() int       { m := map[int]int{1: 1}; func() { defer delete(m, 1) }(); return len(m) }
func RecoverNothing() bool    { return func() bool { return recover() == nil }() }
func RecoverPanic() (s string) {
	defer func() {
		if recover() != nil {
			s = "recovered"
		}
	}()
	panic("no")
}
func RecoverNilPointer() (n int) {
	defer func() { _ = recover(); n = -1 }()
	var p *point
	return p.x
}
func RecoverThenEarlierDefers() (s string) {
	defer func() { s += "b" }()
	defer func() { _ = recover(); s += "a" }()
	panic("no")
}
func RecoverValue() (s string) {
	defer func() { s = recover().(error).Error() }()
	panic(errors.New("no"))
}
func RecoverWithoutPanic() (s string) {
	defer func() {
		if recover() != nil {
			s = "recovered"
		}
	}()
	return "fine"
}
func RecoverSeesWrites() (n int) {
	defer func() { _ = recover() }()
	n = 5
	panic("no")
}

func upTo(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); i++ {
		}
	}
}

func RangeFunc() (sum int) {
	for i := range upTo(5) {
		sum += i
	}
	return sum
}
func RangeFuncReturns() int {
	for i := range upTo(9) {
		if i == 4 {
			return i
		}
	}
	return -1
}
func RangeFuncLabels() (n int) {
outer:
	for i := range upTo(4) {
		for j := range upTo(4) {
			if j > i {
				continue outer
			}
			if i == 3 {
				break outer
			}
			n++
		}
	}
	return n
}
func RangeFuncDefers() (s string) {
	for range upTo(2) {
		defer func() { s += "d" }()
	}
	return "r"
}
