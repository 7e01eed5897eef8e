package blame

// A strategy is one way to find the place of an edit.
type strategy func(*Blamer, *Fault) (at Place, applies bool)

// strategies are tried in order. In the examples, ‸ marks the place. Where the user
// can't edit the place that one picks, the fault goes to the error's first use.
var strategies = []strategy{
	// type Error struct{ ‸RetryAfter int `json:"retry_after"` }
	(*Blamer).declarationOfType,
	// return ‸mcp.NewToolResultError(err.Error())
	(*Blamer).action,
	// if e.Recovery == "" { ‸e.Recovery = "retry" }
	(*Blamer).invalidDefault,
	// var classes = ‸map[string]string{ /* no row for the code */ }
	(*Blamer).missingRow,
	// return ‸errs.New(withCode("CONFLICT")), where other errors have withClass too, and the edge looks both up
	(*Blamer).unattached,
	// fail("CONFLICT", ‸"")
	(*Blamer).emptied,
	// Details: ‸map[string]any{ /* without a key that the code needs */ }
	(*Blamer).incompleteObject,
	// return ‸New("CONFLICT"), where other callers go on with .WithRecovery(class)
	(*Blamer).unfinished,
	// return ‸badRequest(err), where the edge sends the text of each such error, and most have a harmless one
	(*Blamer).carrier,
	// ‸fail("SERVICE_UNAVAILABLE", err), where fail sends the text of any error
	(*Blamer).leak,
	// wait := ‸int(d.Milliseconds())
	(*Blamer).conversion,
	// e.With(‸"retryAfter", 5)
	(*Blamer).key,
	// func ‸fieldOf(pointer string) string { return pointer[1:] }
	(*Blamer).translation,
	// const ‸Retry = "retry", which is wrong wherever it is used
	(*Blamer).constant,
	// terminal(‸"RATE_LIMITED"), where terminal is right for other codes
	(*Blamer).misuse,
	// e.After(‸settings.KeepFor), where other errors send that setting clamped
	(*Blamer).borrowed,
	// Error{‸RetryAfter: 7200}
	(*Blamer).spelling,
}
