package programs

import (
	"errors"
	"io/fs"
	"net/url"
	"os"
	"regexp"
	"slices"
	"sync/atomic"
)

func RangeIntLeftEarly(n int) int {
	for i := range 4 {
		if i == n {
			return i
		}
	}
	return 9
}

func AtomicAskedTwice() int {
	var open atomic.Bool
	if open.Load() {
		return 0
	}
	open.Store(true)
	if open.Load() {
		return 1
	}
	return 2
}

func SentinelOfTwoNames() bool { return errors.Is(wrap(fs.ErrNotExist), os.ErrNotExist) }
func SentinelsDiffer() bool    { return errors.Is(wrap(fs.ErrExist), os.ErrNotExist) }

type zeroOf[T any] struct{}

func (zeroOf[T]) zero() any {
	var zero T
	return zero
}

func GenericZeroBehindInterface() bool {
	var z interface{ zero() any } = zeroOf[string]{}
	return z.zero() == nil
}

func listOf[T any](v T) any { return []T{v} }

func GenericListAsserted() bool {
	_, ok := listOf("a").([]string)
	return ok
}

var indexes = regexp.MustCompile(`\.(\d+)`)

func RegexpReplaced(s string) string { return indexes.ReplaceAllString("packages.0."+s, "[$1]") }

func SliceInserted() int {
	list := slices.Insert([]int{1, 4}, 1, 2, 3)
	return 1000*list[0] + 100*list[1] + 10*list[2] + list[3]
}

func byTens(a, b int) int { return a/10 - b/10 }

func SliceMost() int  { return slices.MaxFunc([]int{11, 32, 33, 24}, byTens) }
func SliceLeast() int { return slices.MinFunc([]int{21, 12, 13, 34}, byTens) }

func SliceDeletedInPlace() int {
	list := []int{1, 2, 3}
	_ = slices.DeleteFunc(list, func(n int) bool { return n == 1 })
	return list[0]
}

func LibraryWrapperMade() bool { return errors.Is(&url.Error{Err: errA}, errA) }

func UnsignedOfUnknown(n int) bool {
	if uint(n) < 3 {
		return true
	}
	return false
}

func setTo(p *int, n int) bool { *p = n; return true }

func readBesideCall() (int, bool) {
	n := 1
	return n, setTo(&n, 2)
}

func fieldBesideCall() (n int, ok bool) {
	defer func() {}()
	box := &struct{ n int }{1}
	return box.n, setTo(&box.n, 3)
}

func copyBeforeCall() (int, bool) {
	n := 1
	before := n
	ok := setTo(&n, 2)
	return before, ok
}

func ReturnedAfterTheCall() int {
	a, _ := readBesideCall()
	b, _ := fieldBesideCall()
	c, _ := copyBeforeCall()
	return 100*a + 10*b + c
}
