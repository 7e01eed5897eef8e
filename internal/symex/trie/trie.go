// Package trie provides a persistent map from small integers, so that the
// paths through a function share all that they have in common.
package trie

import (
	"iter"
	"unsafe"
)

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

// A node has children or, at height 0, values. They share their slots, since copies
// of nodes are a quarter of all that a run allocates.
type node[V any] struct {
	owner Owner
	slots [width]unsafe.Pointer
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
		n = n.child(slot(key, h))
	}
	return n.value(slot(key, 0))
}

// Set gives key a value. A nil value removes it.
func (m *Map[V]) Set(owner Owner, key int, value *V) {
	for !m.fits(key) {
		m.grow(owner)
	}
	m.root = m.root.ownedBy(owner)
	n := m.root
	for h := m.height; h > 0; h-- {
		i := slot(key, h)
		child := n.child(i).ownedBy(owner)
		n.slots[i], n = unsafe.Pointer(child), child
	}
	n.slots[slot(key, 0)] = unsafe.Pointer(value)
}

// ownedBy returns n, which may be nil, or a copy that owner may change.
func (n *node[V]) ownedBy(owner Owner) *node[V] {
	switch {
	case n == nil:
		return &node[V]{owner: owner}
	case owner == 0 || n.owner != owner:
		return &node[V]{owner, n.slots}
	}
	return n
}

func (m *Map[V]) grow(owner Owner) {
	if m.root != nil {
		m.root = &node[V]{owner: owner, slots: [width]unsafe.Pointer{unsafe.Pointer(m.root)}}
	}
	m.height++
}

// All yields the entries in the order of their keys.
func (m Map[V]) All() iter.Seq2[int, *V] {
	return func(yield func(int, *V) bool) {
		if m.root != nil {
			m.root.all(m.height, 0, yield)
		}
	}
}

func (n *node[V]) all(height uint8, prefix int, yield func(int, *V) bool) bool {
	for i := range width {
		switch key := prefix<<bits | i; {
		case n.slots[i] == nil:
		case height == 0 && !yield(key, n.value(i)), height > 0 && !n.child(i).all(height-1, key, yield):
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
	return (*node[V])(n.slots[i])
}

func (n *node[V]) value(i int) *V {
	if n == nil {
		return nil
	}
	return (*V)(n.slots[i])
}
