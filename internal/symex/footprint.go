package symex

// A Footprint stands for the shared memory that one run has read, so that only
// the runs which a change there concerns need to be repeated.
type Footprint struct {
	outdated bool
	// borrowers are the later runs that have replayed a call of this one.
	borrowers footprints
}

// Outdated reports whether the run has read something that has since become unknown.
func (f *Footprint) Outdated() bool { return f.outdated }

// footprints lists runs in the order in which they began.
type footprints []*Footprint

func (list *footprints) add(run *Footprint) {
	if n := len(*list); run != nil && (n == 0 || (*list)[n-1] != run) {
		*list = append(*list, run)
	}
}

func (list *footprints) outdate() {
	runs := *list
	*list = nil
	for _, run := range runs {
		run.outdated = true
		run.borrowers.outdate()
	}
}
