package symex

// LimitProgram leaves all further runs together so many steps.
func (m *Machine) LimitProgram(steps int) { m.lastStep = m.clock + steps }

// Steps counts those of all runs so far.
func (m *Machine) Steps() int { return m.clock }

// MergeBy is mergeBy.
func MergeBy[T any](items []T, takesIn func(earlier, later T) bool) []T {
	return mergeBy(items, takesIn)
}

// CellsInSummaries counts the objects that the results of all summaries hold on to.
func (m *Machine) CellsInSummaries() (n int) {
	for _, all := range m.summaries {
		for _, sum := range all {
			for _, result := range sum.results {
				for range result.heap.All() {
					n++
				}
			}
		}
	}
	return n
}
