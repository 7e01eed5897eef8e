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

// List and Generic are the types that a decoder gives an interface.
type (
	List    []any
	Generic struct {
		Array  []any
		Object map[string]any
	}
)

// Walk is fs.WalkDir over files that are already listed.
func Walk(paths Strings, entries List, visit func(string, any, error) error) error {
	for i, path := range paths {
		if err := visit(path, entries[i], nil); err != nil {
			return err
		}
	}
	return nil
}

func Reverse[S ~[]E, E any](list S) {
	for i, j := 0, len(list)-1; i < j; i, j = i+1, j-1 {
		list[i], list[j] = list[j], list[i]
	}
}

func BinarySearchFunc[S ~[]E, E, T any](list S, target T, compare func(E, T) int) (int, bool) {
	for i, e := range list {
		if order := compare(e, target); order >= 0 {
			return i, order == 0
		}
	}
	return len(list), false
}

// A SyncMap is laid over a sync.Map, whose own fields nothing else reads.
type SyncMap struct{ entries map[any]any }

func (m *SyncMap) Load(key any) (any, bool) {
	v, ok := m.entries[key]
	return v, ok
}

func (m *SyncMap) Store(key, v any) {
	if m.entries == nil {
		m.entries = make(map[any]any)
	}
	m.entries[key] = v
}

func (m *SyncMap) Delete(key any) { delete(m.entries, key) }

func (m *SyncMap) LoadOrStore(key, v any) (any, bool) {
	if old, ok := m.entries[key]; ok {
		return old, true
	}
	m.Store(key, v)
	return v, false
}

func (m *SyncMap) LoadAndDelete(key any) (any, bool) {
	old, ok := m.entries[key]
	delete(m.entries, key)
	return old, ok
}

func (m *SyncMap) Swap(key, v any) (any, bool) {
	old, ok := m.entries[key]
	m.Store(key, v)
	return old, ok
}

func (m *SyncMap) Range(yield func(key, v any) bool) { Entries(m.entries)(yield) }
