package spec

import (
	"slices"
	"strings"
)

// A symptom is a kind of failure, as the words of a code tell it.
type symptom struct {
	// phrases are what a code says of it, and general the codes that fit whatever has it.
	phrases, general string
}

// The first symptom of which a code has a phrase is that code's.
var symptoms = []symptom{
	{"NOT_FOUND NOTFOUND NO_SUCH NOT_EXIST NONEXISTENT", ReferenceNotFound},
	{"UNAUTHORIZED UNAUTHORISED UNAUTHENTICATED NOT_AUTHENTICATED AUTH_FAILED AUTH_ERROR", "AUTH_MISSING AUTH_INVALID AUTH_REQUIRED"},
	{"RATE_LIMIT RATE_LIMITED THROTTLED TOO_MANY_REQUESTS QUOTA SLOW_DOWN", "RATE_LIMITED"},
	{"UNSUPPORTED NOT_SUPPORTED UNIMPLEMENTED NOT_IMPLEMENTED METHOD_NOT_ALLOWED UNKNOWN_TOOL UNKNOWN_TASK", "UNSUPPORTED_FEATURE"},
	{"FORBIDDEN DENIED PERMISSION NOT_ALLOWED NOT_PERMITTED NOT_AUTHORIZED", "PERMISSION_DENIED"},
	{"MISCONFIGURED NOT_CONFIGURED CONFIG CONFIGURATION", "CONFIGURATION_ERROR"},
	{"TOO_LOW TOO_SMALL BELOW MIN MINIMUM", "VALIDATION_ERROR"},
	{"EXCEEDED TOO_HIGH TOO_LARGE TOO_LONG TOO_MANY MAX MAXIMUM", "VALIDATION_ERROR"},
	{"EXPIRED", ""},
	{"SUSPENDED BLOCKED DISABLED INACTIVE", ""},
	{"REJECTED DISAPPROVED VIOLATION", "POLICY_VIOLATION"},
	{"CONFLICT DUPLICATE ALREADY_EXIST", "CONFLICT"},
	{"ALREADY TRANSITION", "INVALID_STATE"},
	{"MISSING REQUIRED EMPTY NO", "INVALID_REQUEST"},
	{"INVALID BAD MALFORMED PARSE VALIDATION ILLEGAL WRONG MISMATCH", "INVALID_REQUEST VALIDATION_ERROR"},
	{"UNAVAILABLE TIMEOUT DOWN UNREACHABLE INTERNAL DATABASE DB STORAGE UPSTREAM BACKEND NETWORK", "SERVICE_UNAVAILABLE"},
	{"UNKNOWN_ERROR", ""},
	{"UNKNOWN", ReferenceNotFound},
}

// synonyms gives the protocol's word for one that sellers use.
var synonyms = map[string]string{
	"TOKEN": "AUTH", "CREDENTIAL": "AUTH", "JWT": "AUTH", "AUTHENTICATION": "AUTH", "BEARER": "AUTH",
	"STATUS": "STATE", "SEGMENT": "SIGNAL", "INVENTORY": "PRODUCT",
}

// fillers name nothing. The protocol's only buy is a media buy.
var fillers = []string{"ID", "ERROR", "MEDIA"}

// maxFitting keeps advice short.
const maxFitting = 3

// Fitting returns the codes of the release that may stand for an invented one,
// the best first. The field and the class are the error's, or "".
func (r Release) Fitting(code, field string, class Class) []string {
	kind, subject := diagnose(code)
	name, current := lastName(field), r.currentCodes()
	var fitting []string
	for _, candidate := range r.facts().codes {
		theirKind, theirs := diagnose(candidate.code)
		if len(theirs) > 0 && (kind == theirKind || kind == symptom{}) && (kind.isAbout(subject, theirs) || kind.isAbout(name, theirs)) {
			fitting = append(fitting, candidate.code)
		}
	}
	switch {
	case kind != symptom{}:
		fitting = append(fitting, strings.Fields(kind.general)...)
	case class == Transient:
		fitting = append(fitting, "SERVICE_UNAVAILABLE")
	case class == Correctable && field != "":
		fitting = append(fitting, "INVALID_REQUEST", "VALIDATION_ERROR")
	}
	var best []string
	for _, name := range fitting {
		if slices.Contains(current, name) && !slices.Contains(best, name) && len(best) < maxFitting {
			best = append(best, name)
		}
	}
	return best
}

// isAbout reports whether words name the subject of a published code. What is not
// found is the last of them: a creative's format is no creative.
func (s symptom) isAbout(words, subject []string) bool {
	if s.general == ReferenceNotFound {
		words = words[max(0, len(words)-len(subject)):]
	}
	return !slices.ContainsFunc(subject, func(word string) bool { return !slices.Contains(words, word) })
}

// diagnose splits a code into its symptom and the words that say what has it.
func diagnose(code string) (kind symptom, subject []string) {
	text := "_" + strings.Join(wordsOf(code), "_") + "_"
	for _, s := range symptoms {
		rest := text
		for phrase := range strings.FieldsSeq(s.phrases) {
			rest = strings.ReplaceAll(rest, "_"+strings.Join(wordsOf(phrase), "_")+"_", "_")
		}
		if rest != text {
			kind, text = s, rest
			break
		}
	}
	if kind.general == ReferenceNotFound {
		kind = symptoms[0]
	}
	return kind, nouns(text)
}

// lastName returns the nouns of the last name in a field.
func lastName(field string) []string { return nouns(field[strings.LastIndex(field, ".")+1:]) }

func nouns(text string) []string {
	return slices.DeleteFunc(wordsOf(text), func(word string) bool { return slices.Contains(fillers, word) })
}

// wordsOf returns the words of a name in capitals, in the singular, and as the
// protocol would put them.
func wordsOf(name string) []string {
	var words []string
	for _, word := range keyWord().FindAllString(name, -1) {
		if word = strings.ToUpper(word); synonyms[word] == "" {
			word = strings.TrimSuffix(word, "S")
		}
		if synonym, ok := synonyms[word]; ok {
			word = synonym
		} else if word == "KEY" && slices.Contains(words, "API") {
			word = "AUTH"
		}
		words = append(words, word)
	}
	return words
}
