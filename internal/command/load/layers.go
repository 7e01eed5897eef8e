package load

import (
	"cmp"
	"slices"
)

// maxWiredBytes bounds the source that is read only because a package that matters
// imports it. docs/limits.md repeats it.
const maxWiredBytes = 2 << 20

// markLayers marks as whole the user's packages that never name AdCP, and may be
// layers of a seller. What a package with signs of AdCP imports is one for sure.
// A main also imports stores and adapters, and in a large program much else: there
// the smallest come first, with those that share a package with the seller.
func markLayers(nodes, signed []*node) {
	var wired []*node
	for _, n := range nodes {
		if !n.whole || !n.own() || n.failed {
			continue
		}
		for _, imported := range n.imports {
			wired = append(wired, imported)
		}
	}
	for _, n := range signed {
		for _, imported := range n.imports {
			markAll(unread(imported))
		}
	}
	costs := make(map[*node]int)
	for _, n := range wired {
		if _, ok := costs[n]; ok {
			continue
		}
		if costs[n] = sizeOf(unread(n)); !sharesPackage(n) {
			costs[n] += maxWiredBytes
		}
	}
	slices.SortFunc(wired, func(a, b *node) int { return cmp.Or(costs[a]-costs[b], cmp.Compare(a.ImportPath, b.ImportPath)) })
	left := maxWiredBytes
	for _, n := range slices.Compact(wired) {
		if layers := unread(n); sizeOf(layers) <= left {
			left -= sizeOf(layers)
			markAll(layers)
		}
	}
}

// unread returns n and all that it imports, as far as they are the user's and not whole.
// One with cgo is left as a library, so that no C compiler is needed for it.
func unread(n *node) (all []*node) {
	seen := make(map[*node]bool)
	for queue := []*node{n}; len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; !seen[n] && n.own() && !n.whole && len(n.CgoFiles) == 0 {
			seen[n], all = true, append(all, n)
			for _, imported := range n.imports {
				queue = append(queue, imported)
			}
		}
	}
	return all
}

func sharesPackage(n *node) bool {
	for _, imported := range n.imports {
		if imported.whole {
			return true
		}
	}
	return false
}

func sizeOf(nodes []*node) (size int) {
	for _, n := range nodes {
		size += n.size
	}
	return size
}

func markAll(nodes []*node) {
	for _, n := range nodes {
		n.whole = true
	}
}
