package symex

import "github.com/adcplint/adcplint/internal/code/ir"

// The budgets. A step is one instruction on one path. docs/limits.md repeats these.
const (
	// A call has these steps for itself and all that it calls.
	rootSteps    = 500_000
	touchedSteps = 200_000 // where it may have to do with errors
	plainSteps   = 6_000
	// It earns more for each function that it is the first to enter, and for each
	// new failure or row of a table. So only work that finds nothing runs out.
	stepsPerInstr   = 100
	stepsPerOutcome = 400
	// A call of more steps is replayed.
	costlySteps = 250

	// In a hurry only short functions are followed, on few paths.
	hurriedInstrs   = 60
	hurriedSteps    = 100
	hurriedPerInstr = 4
	hurriedPaths    = 2
	// lastSteps is what is left then to a call that had begun.
	lastSteps = 20_000

	maxDepth, maxPromotions = 256, 32
	// A recursion has more rounds where its first argument is known.
	blindRecursions = 1
	maxRecursions   = 64

	// A loop is followed for guessedRounds where its end isn't known.
	guessedRounds = 2
	countedRounds = maxElements
	// maxAttempts bounds the rounds of one that is only left from its middle.
	maxAttempts = 12

	// Beyond so many paths at one point, only those go on that bring something new.
	manyPaths      = 24
	manyPlainPaths = 4
	// Beyond so many from one call, later paths get only some of its outcomes.
	crowdedPaths = 4 * manyPaths
	// lookBack bounds the branches of a path that count for that.
	lookBack = 256

	maxElements     = 50_000
	elementsPerStep = 4
	featuresPerStep = 32
	maxLoose        = 64
	maxEnded        = 256
)

// A budget counts steps. Earning takes them off again.
type budget struct {
	steps, limit int
	// clock only ever goes up.
	clock int
	// deadline is the clock from which the machine is in a hurry, or 0.
	deadline int
	// exhausted holds the calls that have run out of steps before.
	exhausted map[attempt]bool
	// earned counts all that was earned, and credit has the most that one call of a
	// function has. Later calls find nothing new, and need as many steps.
	earned int
	credit map[*ir.Func]int
}

// An attempt is a call, as far as that tells whether it is worth repeating.
type attempt struct {
	fn *ir.Func
	// known counts the arguments that weren't unknown.
	known int
}

func (b *budget) spend(steps int) { b.steps, b.clock = b.steps+steps, b.clock+steps }

func (b *budget) earn(steps int) {
	if !b.InHurry() {
		b.steps, b.earned = b.steps-steps, b.earned+steps
	}
}

// HurryAfter bounds the steps of all runs from now on. Beyond them, each does the least.
func (b *budget) HurryAfter(steps int) {
	b.deadline = b.clock + steps
	clear(b.exhausted)
}

// Extend puts off the hurry.
func (b *budget) Extend(steps int) {
	if !b.InHurry() {
		b.deadline += steps
	}
}

// InHurry reports whether the steps of HurryAfter are used up.
func (b *budget) InHurry() bool { return b.deadline != 0 && b.clock > b.deadline }

func (b *budget) allow(fn *ir.Func, steps int) {
	if b.limit = b.steps + steps + stepsPerInstr*len(fn.Instrs) + b.credit[fn]; b.InHurry() {
		b.limit = b.steps + hurriedSteps + hurriedPerInstr*len(fn.Instrs)
	}
}

// settle ends a call of fn, which began when so much had been earned.
func (b *budget) settle(fn *ir.Func, earned int) {
	if earned = b.earned - earned; earned > 0 && earned > b.credit[fn] {
		b.credit[fn] = earned
	}
}

func (b *budget) isSpent() bool { return b.steps > b.limit }
