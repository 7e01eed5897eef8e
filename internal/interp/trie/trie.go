// Package trie provides a persistent map from small integers, so that the
// paths through a function share all that they have in common.
package trie

import "iter"

const (
	bits  = 3
	width = 1 << bits
)

// A Map maps non-negative integers to pointers. The zero Map is empty, and a
// copy of a Map is a snapshot of it.
type Map[V any] struct {
	root   *node[V]
	height uint8
}

// An Owner may change in place the nodes that it made. Whoever copies a Map
// must stop using the Owner that wrote to it. The zero Owner owns nothing.
type Owner uint64

// A node has children or, at height 0, values.
type node[V any] struct {
	owner    Owner
	children [width]*node[V]
	values   [width]*V
}

func slot(key int, height uint8) int { return key >> (bits * height) & (width - 1) }

func (m Map[V]) fits(key int) bool { return key>>(bits*(m.height+1)) == 0 }

// Get returns the value of key, or nil.
func (m Map[V]) Get(key int) *V {
	if !m.fits(key) {
		return nil
	}
	n := m.root
	for h := m.height; n != nil && h > 0; h-- {
		n = n.children[slot(key, h)]
	}
	if n == nil {
		return nil
	}
	return n.values[slot(key, 0)]
}

// Set gives key a value. A nil value removes it.
func (m *Map[V]) Set(owner Owner, key int, value *V) {
	for !m.fits(key) {
		m.grow(owner)
	}
	link := &m.root
	for h := m.height; ; h-- {
		if n := *link; n == nil {
			*link = &node[V]{owner: owner}
		} else if owner == 0 || n.owner != owner {
			*link = &node[V]{owner, n.children, n.values}
		}
		if h == 0 {
			(*link).values[slot(key, 0)] = value
			return
		}
		link = &(*link).children[slot(key, h)]
	}
}

func (m *Map[V]) grow(owner Owner) {
	if m.root != nil {
		m.root = &node[V]{owner: owner, children: [width]*node[V]{m.root}}
	}
	m.height++
}

// All yields the entries in the order of their keys.
func (m Map[V]) All() iter.Seq2[int, *V] {
	return func(yield func(int, *V) bool) {
		if m.root != nil {
			m.root.all(0, yield)
		}
	}
}

func (n *node[V]) all(prefix int, yield func(int, *V) bool) bool {
	for i := range width {
		if value := n.values[i]; value != nil && !yield(prefix<<bits|i, value) {
			return false
		}
		if child := n.children[i]; child != nil && !child.all(prefix<<bits|i, yield) {
			return false
		}
	}
	return true
}

// Diff calls visit for each key whose values differ, in order, without looking
// at what the maps share. It stops, and returns false, when visit does.
func Diff[V any](a, b Map[V], visit func(key int, inA, inB *V) bool) bool {
	for a.height < b.height {
		a.grow(0)
	}
	for b.height < a.height {
		b.grow(0)
	}
	return a.root == b.root || diff(a.root, b.root, a.height, 0, visit)
}

func diff[V any](a, b *node[V], height uint8, prefix int, visit func(int, *V, *V) bool) bool {
	for i := range width {
		key := prefix<<bits | i
		if height > 0 {
			if x, y := a.child(i), b.child(i); x != y && !diff(x, y, height-1, key, visit) {
				return false
			}
		} else if x, y := a.value(i), b.value(i); x != y && !visit(key, x, y) {
			return false
		}
	}
	return true
}

func (n *node[V]) child(i int) *node[V] {
	if n == nil {
		return nil
	}
	return n.children[i]
}

func (n *node[V]) value(i int) *V {
	if n == nil {
		return nil
	}
	return n.values[i]
}
