package symex

import "slices"

// A Footprint stands for what one run has read that may yet change: shared memory, pools
// and summaries. Only the runs that a change concerns need to be repeated.
type Footprint struct {
	outdated bool
	// isModal is set where the run has done something that the host's mode bears on.
	isModal, readsNotes bool
	// passesOn is set where it has sent a blank error on a known way, and strays where on an unknown one.
	passesOn, strays bool
	// work counts its steps, once it has ended. isPlain is set for a summary of code that isn't worth many.
	work    int
	isPlain bool
	// outlastsErrors is set where new errors in its pools don't outdate it, but set hasNewErrors.
	outlastsErrors, hasNewErrors bool
	// dependents are the runs that have used the summary which this one has made.
	dependents Readers
}

// Outdated reports whether the run has read something that has since changed.
func (f *Footprint) Outdated() bool { return f.outdated }

// Outlast keeps new errors from outdating a root's run. Its host runs the root on those alone.
func (f *Footprint) Outlast() { f.outlastsErrors, f.hasNewErrors = true, false }

// HasNewErrors reports whether a pool has got any since Outlast.
func (f *Footprint) HasNewErrors() bool { return f.hasNewErrors }

// Outdate outdates the run.
func (f *Footprint) Outdate() { (&Readers{f}).Outdate() }

// use makes the run depend on all that a summary does. That may have outdated itself, by
// adding to a pool that it draws from.
func (f *Footprint) use(summary *Footprint) {
	summary.dependents.add(f)
	f.outdated, f.isModal, f.readsNotes = f.outdated || summary.outdated, f.isModal || summary.isModal, f.readsNotes || summary.readsNotes
	f.passesOn, f.strays = f.passesOn || summary.passesOn, f.strays || summary.strays
}

// NoteModal keeps the running summary from serving runs in another [Mode].
func (m *Machine) NoteModal() { m.footprint.isModal = true }

// Readers lists the runs that depend on something.
type Readers []*Footprint

func (list *Readers) add(run *Footprint) {
	if n := len(*list); run != nil && (n == 0 || (*list)[n-1] != run) {
		*list = append(*list, run)
	}
}

// Join makes the running root or summary one of the readers.
func (m *Machine) Join(readers *Readers) { readers.add(m.footprint) }

// Spare takes the running root out of the readers, until the function that it returns is called.
func (m *Machine) Spare(readers *Readers) (rejoin func()) {
	if !slices.Contains(*readers, m.footprint) {
		return func() {}
	}
	*readers = slices.DeleteFunc(*readers, func(run *Footprint) bool { return run == m.footprint })
	return func() { m.Join(readers) }
}

// Outdate outdates the runs, and those that depend on them.
func (list *Readers) Outdate() {
	runs := *list
	*list = nil
	for _, run := range runs {
		run.outdated = true
		run.dependents.Outdate()
	}
}

// OutdateForError is Outdate for one more error that the runs would only pass on. If it may, it spares
// the plain summaries where repeating them and their callers is costly, and reports whether it has.
func (list *Readers) OutdateForError(maySpare bool) (hasSpared bool) {
	var lasting, plain, others Readers
	for _, run := range *list {
		switch {
		case run.outlastsErrors:
			run.hasNewErrors, lasting = true, append(lasting, run)
		case run.isPlain && !run.outdated:
			plain = append(plain, run)
		default:
			others = append(others, run)
		}
	}
	if hasSpared = maySpare && plain.isCostlyToRepeat(); !hasSpared {
		plain.Outdate()
	}
	others.Outdate()
	*list = append(lasting, plain...)
	return hasSpared
}

func (list Readers) isCostlyToRepeat() bool {
	seen, work := make(map[*Footprint]bool), 0
	for runs := slices.Clone(list); len(runs) > 0 && work <= repeatSteps; runs = runs[1:] {
		if run := runs[0]; !seen[run] && !run.outdated {
			seen[run], work, runs = true, work+run.work, append(runs, run.dependents...)
		}
	}
	return work > repeatSteps
}

// NextRound lets outdated summaries be made again. Within a round a costly one serves
// on, and outdates its callers: else each new error on a channel would repeat all that reads it.
func (m *Machine) NextRound() { clear(m.renewals) }
