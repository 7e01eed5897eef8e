package sent

// A Reply is an answer to a buyer in which an error doesn't arrive as one.
type Reply struct {
	Loss Loss
	// Form names what the buyer gets, such as "a bare JSON-RPC error".
	Form string
	// Task is the AdCP task that is answered, if that is known.
	Task string
	// Text is what the buyer gets to read, or nil.
	Text *Value
}

// A Loss is a way in which an error doesn't arrive.
type Loss uint8

// The losses.
const (
	// NotFlagged is a result with adcp_error that doesn't say that it failed.
	NotFlagged Loss = iota
	// Displaced is adcp_error in a place that the library drops or overwrites.
	Displaced
	// Bare is an error object without the key adcp_error around it.
	Bare
	// Flattened is an AdCP error of which only the text is sent.
	Flattened
	// Unwrapped is an error that became text before the edge looked for it.
	Unwrapped
	// Discarded is a result that is never returned.
	Discarded
	// TextOnly is the failure of a task without any AdCP error.
	TextOnly
)
