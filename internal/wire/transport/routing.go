package transport

import (
	"cmp"
	"net/http"
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
	"github.com/adcplint/adcplint/internal/symex"
	"github.com/adcplint/adcplint/internal/wire/sent"
)

// Whether a request that has picked no task yet may be for one, by what its path has tested.

// taskCalls are the methods, and the types of their parameters, with which a buyer calls a
// task. Where a request is none of them, it is for no task, unless it is one of streamCalls.
var taskCalls = map[string]sent.Transport{
	"tools/call": sent.MCP, "message/send": sent.A2A, "SendMessage": sent.A2A, "OnSendMessage": sent.A2A,
	"*" + a2aV2 + " SendMessageRequest": sent.A2A, "*" + a2aV0 + " MessageSendParams": sent.A2A,
}

var streamCalls = []string{"message/stream", "SendStreamingMessage", "OnSendMessageStream"}

const rpcVersion = "2.0"

// otherCalls are the words, or their beginnings, with which a request goes some way of its own.
var otherCalls = []string{
	"/", "tools/", "resources/", "prompts/", "notifications/", "tasks/", "agent/", "initialize",
	http.MethodGet, http.MethodHead, http.MethodOptions, http.MethodDelete, http.MethodPost,
}

func callsTask(text string) bool { return taskCalls[text] != "" || slices.Contains(streamCalls, text) }

func isRouting(text string) bool {
	return callsTask(text) || slices.ContainsFunc(otherCalls, func(word string) bool {
		return text == word || strings.HasSuffix(word, "/") && strings.HasPrefix(text, word)
	})
}

// transportOf returns the transport whose method a path has picked, or "".
func transportOf(tests []symex.Test) sent.Transport {
	for _, test := range tests {
		if test.Passed && callsTask(test.Text) {
			return cmp.Or(taskCalls[test.Text], sent.A2A)
		}
	}
	return ""
}

// withPicks adds the tests that a path has passed.
func withPicks(picks []symex.Test, s *symex.State) []symex.Test {
	for test := range s.Tests() {
		if test.Passed && !slices.Contains(picks, test) {
			picks = append(picks, test)
		}
	}
	return picks
}

// routeIn returns the path in a pattern such as "POST /mcp", or "".
func routeIn(pattern string) string {
	if route := pattern[strings.IndexByte(pattern, ' ')+1:]; strings.HasPrefix(route, "/") {
		return route
	}
	return ""
}

// isSameWay reports whether two words that a request is tested for may fit the same requests.
func isSameWay(a, b string) bool {
	if !strings.HasPrefix(a, "/") || !strings.HasPrefix(b, "/") || a == "/" || b == "/" {
		return a == b
	}
	a, b = strings.TrimSuffix(a, "/"), strings.TrimSuffix(b, "/")
	return strings.Contains(a, b) || strings.Contains(b, a)
}

// goesElsewhere reports whether a path with some tests has left the way that the picks
// lead along. A pick without a subject is a route that the task is registered under.
func goesElsewhere(tests, picks []symex.Test) bool {
	for _, test := range tests {
		isNoCall := test.Text == rpcVersion || taskCalls[test.Text] != "" && transportOf(tests) == ""
		if test.Passed && picksAnother(test, picks) || !test.Passed && isNoCall {
			return true
		}
	}
	isRuledOut := func(pick symex.Test) bool {
		return slices.ContainsFunc(tests, func(test symex.Test) bool {
			return !test.Passed && (test.Text == pick.Text || pick.Subject == 0 && isSameWay(test.Text, pick.Text))
		})
	}
	return slices.ContainsFunc(picks, func(pick symex.Test) bool {
		hasOtherWay := pick.Subject != 0 && slices.ContainsFunc(picks, func(other symex.Test) bool { return other.Subject == pick.Subject && !isRuledOut(other) })
		return isRouting(pick.Text) && isRuledOut(pick) && !hasOtherWay
	})
}

// leavesRoute reports whether a path whose label is a route has picked another route too. The
// two tests are then of copies of one request, as before and after a middleware.
func leavesRoute(s *symex.State, label string) bool {
	if route := routeIn(label); route != "" {
		for test := range s.Tests() {
			if test.Passed && len(routeIn(test.Text)) > 1 && !isSameWay(test.Text, route) {
				return true
			}
		}
	}
	return false
}

// picksAnother reports whether a test that has passed picks another route, method or tool.
func picksAnother(test symex.Test, picks []symex.Test) bool {
	// A middleware lets the requests of many routes pass, so a registration says more.
	byRoute := routeIn(test.Text) != "" && slices.ContainsFunc(picks, func(pick symex.Test) bool { return pick.Subject == 0 && pick.Text != "/" })
	isPicked := slices.ContainsFunc(picks, func(pick symex.Test) bool { return isSameWay(test.Text, pick.Text) && (!byRoute || pick.Subject == 0) })
	// The name of a task that isn't served leads to the branch for an unknown one.
	if isPicked || callsTask(test.Text) || test.Text == http.MethodPost || spec.IsTask(test.Text) && !isRouting(test.Text) {
		return false
	}
	return isRouting(test.Text) || slices.ContainsFunc(picks, func(pick symex.Test) bool {
		return pick.Subject == test.Subject && (isRouting(pick.Text) || spec.IsTask(pick.Text))
	})
}
