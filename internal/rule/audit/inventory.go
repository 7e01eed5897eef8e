package audit

import "go/token"

// A Row is one error that the code can send. A place that can send several
// has a row for each.
type Row struct {
	Pos                               token.Pos
	Code, Recovery, RetryAfter, Field Cell
	// Failure says what a buyer gets in place of an AdCP error, and is "" for one.
	Failure string
	// Tasks names the tasks that can answer so, sorted.
	Tasks []string
	// Wordings lists the texts that it has, in no order.
	Wordings []Wording
	// Default is set where a helper or the SDK filled in the recovery.
	Default bool
	// Overrides is set where the recovery differs from the published class.
	Overrides bool
	// Rules names the rules that report on this error, sorted.
	Rules []string
	// Levels says whether the error reaches compliance levels 1, 2 and 3.
	Levels [3]Verdict
	// Guided says whether a transient error has retry_after, or a correctable
	// one has field or suggestion. It means nothing for other errors.
	Guided Verdict
}

// A Wording is the field and the message of an error in answer to a task, or to none for "".
// A text is empty where it isn't sent, and has marks for the parts that aren't known.
type Wording struct{ Task, Field, Message string }

// A Task is an AdCP task that the code serves.
type Task struct {
	Name string
	// Transports is sorted, and empty where the code doesn't show one.
	Transports []string
}

// A Cell is what is known of one member of an error.
type Cell struct {
	State CellState
	// Text is the value where State is Known: a string as it is, a number in
	// decimal, anything else as JSON.
	Text string
}

// CellState says whether a member is sent, and whether its value is known.
type CellState uint8

// The states of a cell.
const (
	Unknown CellState = iota
	Absent
	Known
)

// A Verdict answers a question that the code may leave open.
type Verdict uint8

// The verdicts.
const (
	Undecided Verdict = iota
	Yes
	No
)
