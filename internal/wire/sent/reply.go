package sent

// A Reply is an answer to a buyer in which an error doesn't arrive as one.
type Reply struct {
	Loss Loss
	// Form is what the buyer gets.
	Form Form
	// Why says what the library does to a Displaced error, or what the edge asks for in
	// place of an Unwrapped one. For a Bare one it is the misspelt key, if there is one.
	Why string
	// InFront is set where the request is turned away before it gets to a task.
	InFront bool
	// OverRPC is set where a task that it answers is served over MCP or A2A.
	OverRPC bool
	// Text is what the buyer gets to read, and Carried the error that is in the wrong
	// place. Either may be nil.
	Text, Carried *Value
	// HasRow is set where that error is among those that are sent, and is marked Astray.
	HasRow bool
}

// A Loss is a way in which an error doesn't arrive.
type Loss uint8

// The losses.
const (
	// NotFlagged is a result or a task with adcp_error that doesn't say that it failed.
	NotFlagged Loss = iota
	// Displaced is adcp_error in a place that the library drops or buyers don't read.
	Displaced
	// Bare is an error object without the key adcp_error around it.
	Bare
	// NoMessage is an HTTP body on an MCP or A2A endpoint that is no JSON-RPC message.
	NoMessage
	// Flattened is an AdCP error of which only the text is sent.
	Flattened
	// Unwrapped is an error that the edge looks for in vain.
	Unwrapped
	// Discarded is a result that is never returned.
	Discarded
	// TextOnly is the failure of a task without any AdCP error.
	TextOnly
	// PerRecord is the error of one record of a payload under adcp_error.
	PerRecord
	// ListedAsText is a payload whose errors are strings.
	ListedAsText
	// OnlyListed is a failure with a list of errors and no adcp_error.
	OnlyListed
	// OutsideResult is a task's own failure in a JSON-RPC error.
	OutsideResult
	// LibrarysOwn is what a library answers by itself, whatever the seller passes.
	LibrarysOwn
)

// A Form is a kind of reply, as a message names it.
type Form string

// The forms.
const (
	ToolResult Form = "a result with text alone"
	RPCError   Form = "a bare JSON-RPC error"
	A2ATask    Form = "an A2A task with text alone"
	A2AError   Form = "a Go error that a2a-go sends without data"
	OwnJSON    Form = "JSON of the seller's own"
	PlainText  Form = "plain text over HTTP"
	// The answers of a library.
	BadArguments Form = "the library's text for malformed arguments"
	PanicText    Form = "the library's text for a panic"
)

// A Task is an AdCP task that is served.
type Task struct {
	// Name has no prefix.
	Name string
	// Transports is sorted, and empty where the code doesn't show one.
	Transports []Transport
}

// A Transport is what a task is served over.
type Transport string

// The transports. JSONRPC is that protocol where nothing shows it to be MCP or A2A.
const (
	MCP     Transport = "MCP"
	A2A     Transport = "A2A"
	JSONRPC Transport = "JSON-RPC"
	HTTP    Transport = "HTTP"
)
