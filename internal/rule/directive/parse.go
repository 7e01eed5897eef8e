package directive

import (
	"slices"
	"strings"
	"unicode"

	"github.com/adcplint/adcplint/internal/code/scope"
)

// The words that may follow scope.DirectivePrefix.
const (
	verbIgnore = "ignore"
	verbError  = "error"
)

// parse splits a comment that is a directive into its verb and the rest.
func parse(comment string) (verb, rest string, ok bool) {
	text, ok := strings.CutPrefix(comment, scope.DirectivePrefix)
	if !ok {
		return "", "", false
	}
	verb, rest = cutWord(text)
	return verb, rest, true
}

// parseSpaced returns the verb of a comment that would be a known directive
// but for the space after its slashes.
func parseSpaced(comment string) (verb string, ok bool) {
	text, ok := strings.CutPrefix(comment, "//")
	if !ok {
		return "", false
	}
	verb, _, _ = parse("//" + strings.TrimSpace(text))
	return verb, verb == verbIgnore || verb == verbError
}

// parseIgnore splits what follows the verb of an ignore. A space after a comma
// doesn't end the list, and punctuation alone is no reason.
func parseIgnore(text string) (rules []string, hasReason bool) {
	for more := true; more && !strings.HasPrefix(text, "//"); {
		var word string
		word, text = cutWord(text)
		more = strings.HasSuffix(word, ",")
		for rule := range strings.SplitSeq(strings.TrimSuffix(word, ":"), ",") {
			if rule != "" && !slices.Contains(rules, rule) {
				rules = append(rules, rule)
			}
		}
	}
	return rules, strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

func cutWord(text string) (word, rest string) {
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimSpace(text[end:])
}

// isNolint reports whether golangci-lint takes the comment to silence
// adcplint. Its quirks are kept, or the drivers would disagree: a reason needs
// a second //, and any list that starts with "all" means every linter.
func isNolint(comment string) bool {
	text, ok := strings.CutPrefix(strings.TrimLeft(comment, "/ "), "nolint")
	if !ok {
		return false
	}
	linters, ok := strings.CutPrefix(text, ":")
	if !ok {
		return text == "" || text[0] == ' '
	}
	if strings.HasPrefix(linters, "all") {
		return true
	}
	linters, _, _ = strings.Cut(linters, "//")
	return slices.ContainsFunc(strings.Split(linters, ","), func(name string) bool {
		name = strings.ToLower(strings.TrimSpace(name))
		return name == "adcplint" || name == "all"
	})
}
