package errortransport

import (
	"github.com/adcplint/adcplint/internal/rule"
	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

const key = spec.EnvelopeKey

// checkReply reports what goes around an error, or in its place.
func checkReply(e *sent.Error, r *rule.Reporter) {
	reply := e.Reply
	report := func(kind, format string, args ...any) *rule.Fault {
		return r.Errorf(kind, e.Value, format, args...).At(e.Built)
	}
	switch reply.Loss {
	case sent.NotFlagged:
		switch {
		case isAdvisory(reply.Carried): // checkAdvisory has the right advice
		case reply.Form == sent.A2ATask:
			report("not-flagged", "the task carries %s and completes, but buyers read that only from a failed task; give it the state failed", key)
		default:
			report("not-flagged", "the result carries %s, but buyers read that only from a failed result; set IsError, with the error in the result's own StructuredContent", key)
		}
	case sent.Displaced:
		report("displaced", "%s doesn't arrive, since %s; %s", key, reply.Why, rightPlace(reply.Form))
	case sent.Bare:
		if reply.Why != "" {
			report("no-envelope", "the error is under the key %s, where no buyer looks; write %s", sent.Quote(reply.Why), key)
		} else {
			report("no-envelope", "the reply has an error object without the key %s, where buyers look for it; put it under that key", key)
		}
	case sent.NoMessage:
		report("no-message", "%s answers over MCP or A2A with an HTTP body that is no JSON-RPC message, which clients don't read; send a JSON-RPC error with the error at data.%s",
			subject(e), key).OncePerFunction().NamingStarts()
	case sent.Flattened:
		report("flattened", "an AdCP error arrives only as text, in %s; %s", reply.Form, wayOut(reply)).OncePerFunction().NamingStarts()
	case sent.Unwrapped:
		if reply.Why != "" {
			report("unwrapped", "the code that maps this error for the buyer asks for %s, and so doesn't find it; return that, or ask for both", reply.Why)
		} else {
			report("unwrapped", "an error becomes text here, so the code that maps it for the buyer no longer finds it; wrap it with %%w")
		}
	case sent.Discarded:
		report("discarded", "the result of this call is thrown away, so no buyer gets the error; return it")
	case sent.TextOnly:
		report("text-only", "%s fails with %s, so a buyer can't tell whether to retry; give the failure a code and a recovery, and %s (adcplint -explain errortransport shows how)",
			subject(e), reply.Form, wayOut(reply)).OncePerFunction().NamingStarts()
	case sent.PerRecord:
		report("per-record", "one record's error is under %s, which is for the failure of a whole task; list it in the record's %s", key, spec.ListKey)
	case sent.ListedAsText:
		report("listed-as-text", "%s lists its %s as strings; make each an object with a code, a message and a recovery", subject(e), spec.ListKey)
	case sent.OnlyListed:
		r.Warnf("only-listed", e.Value, "%s fails with %s[] and no %s, where buyers look first; put the first error there too", subject(e), spec.ListKey, key).At(e.Built)
	case sent.OutsideResult:
		r.Warnf("outside-result", e.Value, "%s sends %s as a JSON-RPC error, which the protocol keeps for rate limits, authentication and outages; send it in a failed result or task",
			subject(e), reply.Carried.Get(spec.KeyCode).Text).At(e.Built)
	}
}

func isAdvisory(e *sent.Value) bool {
	return e != nil && (spec.IsAdvisory(e.Get(spec.KeyCode).Text) || e.Get(spec.KeySeverity).Text == "warning")
}

// subject names the task of a reply.
func subject(e *sent.Error) string {
	if e.Reply.InFront {
		return "the code in front of " + e.Tasks[0]
	}
	return e.Tasks[0]
}

func rightPlace(form sent.Form) string {
	if form == sent.A2ATask {
		return "send a task, then the envelope as plain maps in a data part, and then the state failed"
	}
	return "give the envelope itself as the result's StructuredContent, with no typed output beside it"
}

func wayOut(reply *sent.Reply) string {
	switch {
	case reply.Form == sent.A2ATask, reply.Form == sent.A2AError:
		return "fail the task with the error under " + key + " in a data part"
	case reply.Form == sent.PanicText:
		return "recover in a middleware of your own"
	case reply.Form == sent.RPCError && reply.InFront:
		return "put it at data." + key
	case reply.Form == sent.RPCError, reply.Form == sent.ToolResult:
		return "return a failed result with the error under " + key + " in its structured content"
	}
	if reply.OverRPC {
		return "send a JSON-RPC error with it at data." + key
	}
	return "send the error under " + key
}
