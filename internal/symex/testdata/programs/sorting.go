package programs

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"sort"
	"sync"
)

type ranked struct {
	name string
	rank int
}

type byRank []ranked

func (l byRank) Len() int           { return len(l) }
func (l byRank) Less(i, j int) bool { return l[i].rank < l[j].rank }
func (l byRank) Swap(i, j int)      { l[i], l[j] = l[j], l[i] }

func SortByMethod(n int) string {
	list := []ranked{{"a", 2}, {"b", n}, {"c", 2}}
	sort.Stable(byRank(list))
	return list[0].name + list[1].name + list[2].name
}

func SortByTwoKeys() string {
	list := slices.SortedFunc(slices.Values([]ranked{{"b", 1}, {"c", 0}, {"a", 1}}), func(x, y ranked) int {
		return cmp.Or(cmp.Compare(x.rank, y.rank), cmp.Compare(x.name, y.name))
	})
	i, _ := slices.BinarySearchFunc(list, 1, func(e ranked, rank int) int { return e.rank - rank })
	return list[0].name + list[i].name
}

func SortByPrefix(s string) string {
	list := []ranked{{"/b/" + s, 1}, {"/a/" + s, 2}, {"/a", 3}}
	slices.SortFunc(list, func(x, y ranked) int { return cmp.Compare(x.name, y.name) })
	return fmt.Sprint(list[0].rank, list[1].rank)
}

func SyncMapChanged() int {
	var m sync.Map
	m.Store("a", 1)
	m.LoadOrStore("a", 2)
	m.LoadOrStore("b", 10)
	m.Swap("c", 100)
	m.Delete("c")
	sum := 0
	for _, v := range m.Range {
		sum += v.(int)
	}
	return sum
}

type missing[T any] struct{ id string }

func (*missing[T]) Error() string { return "missing" }

func missingOf[T any]() error { return &missing[T]{} }

func GenericMadeInside(first bool) string {
	err := missingOf[[]ranked]()
	if first {
		err = missingOf[ranked]()
	}
	if _, ok := errors.AsType[*missing[ranked]](err); ok {
		return "one"
	}
	switch err.(type) {
	case *missing[string]:
		return "string"
	case *missing[[]ranked]:
		return "several"
	}
	return "none"
}
