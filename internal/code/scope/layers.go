package scope

import (
	"cmp"
	"slices"
)

// A Unit is a package, as far as that decides whether it is read.
type Unit struct {
	Path    string
	Imports []*Unit
	// Size counts the bytes of its source.
	Size int
	// Own is set for the user's code, and Signed where a file of it matters.
	Own, Signed bool
	// Read is set at first where the package matters.
	Read bool
}

// maxUnrelatedBytes bounds the packages that are read only because a main, or the
// like, imports them beside a seller. docs/limits.md repeats it.
const maxUnrelatedBytes = 256 << 10

// MarkLayers marks as read the user's packages that never name AdCP, and may be
// layers of a seller: what a signed package imports, and what the wiring imports
// that shares a package with those. Of the wiring's other imports, which in a large
// program are most of it, the smallest are read.
func MarkLayers(units []*Unit) {
	var wired []*Unit
	for _, u := range units {
		if u.Read && u.Own {
			wired = append(wired, u.Imports...)
		}
	}
	for _, u := range units {
		if u.Signed {
			markAll(unread(u.Imports...))
		}
	}
	isRead := func(u *Unit) bool { return u.Read }
	slices.SortFunc(wired, func(a, b *Unit) int { return cmp.Compare(a.Path, b.Path) })
	wired = slices.DeleteFunc(slices.Compact(wired), isRead)
	markAll(unread(slices.DeleteFunc(slices.Clone(wired), func(u *Unit) bool { return !slices.ContainsFunc(u.Imports, isRead) })...))

	sizes := make(map[*Unit]int)
	for _, u := range wired {
		sizes[u] = sizeOf(unread(u))
	}
	slices.SortStableFunc(wired, func(a, b *Unit) int { return sizes[a] - sizes[b] })
	left := maxUnrelatedBytes
	for _, u := range wired {
		if layers := unread(u); sizeOf(layers) <= left {
			left -= sizeOf(layers)
			markAll(layers)
		}
	}
}

// unread returns some units and all that they import, as far as they are the user's
// and not read.
func unread(from ...*Unit) (all []*Unit) {
	seen := make(map[*Unit]bool)
	for queue := slices.Clone(from); len(queue) > 0; queue = queue[1:] {
		if u := queue[0]; !seen[u] && u.Own && !u.Read {
			seen[u], all, queue = true, append(all, u), append(queue, u.Imports...)
		}
	}
	return all
}

func sizeOf(units []*Unit) (size int) {
	for _, u := range units {
		size += u.Size
	}
	return size
}

func markAll(units []*Unit) {
	for _, u := range units {
		u.Read = true
	}
}
