package stub

// This file is also read as source, and can import nothing.

func Unwrap(err error) error {
	if wrapper, ok := err.(interface{ Unwrap() error }); ok {
		return wrapper.Unwrap()
	}
	return nil
}

// A ReflectType stands for a reflect.Type, by the type's ID.
type ReflectType string

func (t ReflectType) Elem() ReflectType {
	if t[0] == '*' {
		return t[1:]
	}
	if t[0] == '[' && t[1] == ']' {
		return t[2:]
	}
	return "element of " + t
}

// Strings is the type of what strings.Split returns.
type Strings []string

type context interface{ Value(key any) any }

type valueContext struct {
	parent     context
	key, value any
}

func WithValue(parent context, key, value any) context { return &valueContext{parent, key, value} }

func (c *valueContext) Value(key any) any {
	if c.key == key {
		return c.value
	}
	return c.parent.Value(key)
}

func Serve[W, R any](handler func(W, R), w W, r R) { handler(w, r) }

// A Once is only there for the model of sync.Once.Do to keep its state in.
type Once struct{}

func OnceFunc(f func(), do func(*Once, func())) func() {
	once := new(Once)
	return func() { do(once, f) }
}

func OnceValue[T any](f func() T, do func(*Once, func())) func() T {
	var once Once
	var result T
	return func() T {
		do(&once, func() { result = f() })
		return result
	}
}

func OnceValues[A, B any](f func() (A, B), do func(*Once, func())) func() (A, B) {
	var once Once
	var a A
	var b B
	return func() (A, B) {
		do(&once, func() { a, b = f() })
		return a, b
	}
}

func Values[E any](list []E) func(func(E) bool) {
	return func(yield func(E) bool) {
		for _, e := range list {
			if !yield(e) {
				return
			}
		}
	}
}

func All[E any](list []E) func(func(int, E) bool) {
	return func(yield func(int, E) bool) {
		for i, e := range list {
			if !yield(i, e) {
				return
			}
		}
	}
}

func Backward[E any](list []E) func(func(int, E) bool) {
	return func(yield func(int, E) bool) {
		for i := len(list) - 1; i >= 0; i-- {
			if !yield(i, list[i]) {
				return
			}
		}
	}
}

func Entries[K comparable, V any](m map[K]V) func(func(K, V) bool) {
	return func(yield func(K, V) bool) {
		for k, v := range m {
			if !yield(k, v) {
				return
			}
		}
	}
}

func Keys[K comparable, V any](m map[K]V) func(func(K) bool) {
	return func(yield func(K) bool) { Entries(m)(func(k K, _ V) bool { return yield(k) }) }
}

func MapValues[K comparable, V any](m map[K]V) func(func(V) bool) {
	return func(yield func(V) bool) { Entries(m)(func(_ K, v V) bool { return yield(v) }) }
}

func Collect[E any](seq func(func(E) bool)) (list []E) {
	seq(func(e E) bool {
		list = append(list, e)
		return true
	})
	return list
}

func IndexFunc[S ~[]E, E any](list S, test func(E) bool) int {
	for i, e := range list {
		if test(e) {
			return i
		}
	}
	return -1
}

func Index[S ~[]E, E comparable](list S, want E) int {
	return IndexFunc(list, func(e E) bool { return e == want })
}

func ContainsFunc[S ~[]E, E any](list S, test func(E) bool) bool { return IndexFunc(list, test) >= 0 }

func DeleteFunc[S ~[]E, E any](list S, test func(E) bool) S {
	kept := list[:0:0]
	for _, e := range list {
		if !test(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

func Insert[S ~[]E, E any](list S, i int, more ...E) S {
	return append(append(append(list[:0:0], list[:i]...), more...), list[i:]...)
}

func MaxFunc[S ~[]E, E any](list S, compare func(a, b E) int) E {
	return MinFunc(list, func(a, b E) int { return -compare(a, b) })
}

func MinFunc[S ~[]E, E any](list S, compare func(a, b E) int) E {
	least := list[0]
	for _, e := range list[1:] {
		if compare(e, least) < 0 {
			least = e
		}
	}
	return least
}
