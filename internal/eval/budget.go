package eval

import "github.com/adcplint/adcplint/internal/code/ir"

// The budgets. A step is one instruction on one path. Past a budget a value is
// unknown, and what is unknown is never reported. docs/limits.md repeats these.
const (
	// A root has rootSteps, and stepsPerInstr more for each instruction, for
	// itself, and as many again for all its calls.
	rootSteps     = 100_000
	stepsPerInstr = 200
	// A call has more steps if the function handles errors than if it doesn't,
	// and few once the root's calls have used theirs up.
	errorCallSteps = 50_000
	plainCallSteps = 4_000
	blindCallSteps = 1_000 // for a plain one with no known argument
	lastCallSteps  = 400
	// A call that isn't cheap is followed on further paths, with the same
	// arguments, only until it has had repeatedCallSteps.
	cheapCallSteps    = 100
	repeatedCallSteps = 600

	maxDepth        = 24
	maxRecursion    = 4
	maxMarshalDepth = 4

	// A loop is followed for guessedRounds where its end isn't known.
	guessedRounds = 2
	countedRounds = 512

	// Beyond manyStates, paths are dropped that take no branch of their own.
	manyStates = 24
	// A call has fewer, since the function is also evaluated by itself.
	manyStatesInCall = 8
	// maxStates bounds even those that do.
	maxStates = 256
	// lookBack bounds the branches of a path that are compared.
	lookBack = 256

	// An unknown key takes each row of a table in turn: of up to maxRowsInCall,
	// or in a root of up to shortFunc instructions, of up to maxElements.
	maxRowsInCall = 160
	shortFunc     = 120
	maxElements   = 50_000

	elementsPerStep = 4
	maxLoose        = 16
)

func (r *run) spend(steps int) { r.steps += steps }

func (r *run) maxRows(at site) int {
	if at.Frame.Depth == 0 && len(at.Frame.Func.Instrs) <= shortFunc && r.rows < maxElements {
		return maxElements
	}
	return maxRowsInCall
}

// grant gives a root the steps and paths for one more row of a table.
func (r *run) grant(at site) {
	if at.Frame.Depth == 0 && len(at.Frame.Func.Instrs) <= shortFunc && r.rows < maxElements {
		r.rows++
		r.limit += 2 * shortFunc
		r.callSteps += 2 * shortFunc
	}
}

func rootBudget(fn *ir.Func) int { return rootSteps + stepsPerInstr*len(fn.Instrs) }
