package load

// adoptReplaced makes the user's own code of each package that one module
// reaches by a replace directive and that the run checks in another. As a
// dependency, its faults would be reported a second time, at their uses.
func adoptReplaced(nodes []*node) {
	checked := make(map[string]bool)
	for _, n := range nodes {
		if n.root && n.own() {
			checked[n.Dir] = true
		}
	}
	for _, n := range nodes {
		if n.Module != nil && checked[n.Dir] {
			n.Module.Version = ""
		}
	}
}
