package symex

// The limits that cut the execution short. Each is noted in Log.Cut, and makes what
// it leaves unknown Limited, so that the host can name the errors that it affects.
// docs/contributing.md repeats them.
const (
	// A root or a summary has rootSteps, and a call that is run in place callSteps.
	rootSteps     = 500_000
	callSteps     = 200_000
	stepsPerInstr = 100
	// After start-up a run ends at requestSteps, whatever its calls in place have left.
	requestSteps = 100_000
	// Once all runs together have had programSteps, each further one has shortSteps.
	programSteps, programStepsPerInstr = 8_000_000, 25
	shortSteps                         = 2_000
	// A function has retiringSteps for its long summaries together.
	retiringSteps = 150_000
	// An error that joins a pool late has the code that only passes it on repeated for up to repeatSteps.
	repeatSteps = 300_000
	// Where an error holds a set beyond manyErrors, mappers and edges split each off maxSplits times,
	// or as one of the first freeSplits of a test.
	manyErrors, maxSplits, freeSplits = 24, 8, 2
	// Each row of a table and each error of a set adds steps, up to maxGrants times.
	stepsPerRow   = 400
	stepsPerError = 5_000
	maxGrants     = 16
	// A loop is widened after loopSteps, half of those after start-up, or plainLoopSteps where no error depends on it.
	loopSteps      = 100_000
	plainLoopSteps = 5_000
	// Start-up runs a costly call so often with the same constants.
	maxStartUpCalls = 4

	maxDepth, maxPromotions = 256, 32
	maxElements             = 50_000
)

// How far that is followed which has no end in the code. The rounds that are followed
// stand for the rest.
const (
	// A recursion has more rounds where its first argument is known.
	blindRecursions = 1
	maxRecursions   = 64
	// A loop is followed for guessedRounds where its end isn't known.
	guessedRounds = 2
	// One round will do where it has taken more than cheapRoundSteps, and shown every way.
	cheapRoundSteps = 1000
	// Where it has taken more than costlySteps, only roundPaths go on to the next.
	roundPaths = 2
	// maxAttempts bounds the rounds of one that is only left from its middle.
	maxAttempts = 12
)

// Where one way of working gives way to a cheaper one. No error site is lost by these.
const (
	// A function is run in place up to trivialInstrs, or cheapInstrs if it has to do with
	// errors, or constructorInstrs if it makes one or a value of one. A call in it that is
	// summarised counts as summarisedInstrs.
	trivialInstrs     = 30
	cheapInstrs       = 150
	constructorInstrs = 500
	summarisedInstrs  = 10
	// Once a function has had inPlaceSteps of one run, or looseSteps in long summaries, its summaries
	// know less of their arguments, and so serve more calls.
	inPlaceSteps = 3_000
	looseSteps   = 15_000
	// With looseSteps in all its summaries, and more than manyKeys, they know no scalar within an argument.
	manyKeys = 4
	// maxAbstracted bounds the depth of an argument that a summary knows of.
	maxAbstracted = 6
	// maxComputed bounds the operations behind a number that tell summaries apart.
	maxComputed = 16
	// Up to fewErrors each have a path of their own, and more travel as a set.
	fewErrors = 4
	// Up to fewTypes behind an interface are each called by themselves, and more by one summary.
	fewTypes = 4

	// Code that touches errors keeps up to exactPaths apart that no error tells apart.
	exactPaths = 4
	// Start-up merges any paths beyond startUpPaths.
	startUpPaths   = 4
	maxJoinedCells = 1000
	maxReached     = 2000
	// Beyond so many paths at one point, only those go on that bring something new.
	manyPaths      = 24
	manyPlainPaths = 4
	// Beyond crowdPaths, even a stub or code that touches errors merges the values that they depend on.
	crowdPaths = 512
	// A run is long after costlySteps. One function in it has costlyStepsPerInstr more.
	costlySteps, costlyStepsPerInstr = 5_000, 20
	// lookBack bounds the branches of a path that count for that.
	lookBack = 256

	elementsPerStep = 4
	featuresPerStep = 32
	maxLoose        = 64
	maxEnded        = 256
)
