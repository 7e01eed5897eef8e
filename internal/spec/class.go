package spec

import "strings"

// A Class tells a buyer how to recover from an error.
type Class string

// The values of recovery.
const (
	Transient   Class = "transient"
	Correctable Class = "correctable"
	Terminal    Class = "terminal"
)

// ClassList names the classes in a sentence.
const ClassList = `"transient", "correctable" or "terminal"`

// IsClass reports whether word is a value of recovery.
func IsClass(word string) bool {
	switch Class(word) {
	case Transient, Correctable, Terminal:
		return true
	}
	return false
}

// The words of older SDK revisions, mapped as the SDK itself now maps them.
var olderClasses = map[string]Class{"retry": Transient, "revise": Correctable, "contact_support": Terminal}

// ClassMeant returns the class that a word outside the enum stands for, where
// that is certain.
func ClassMeant(word string) (Class, bool) {
	word = strings.ToLower(strings.TrimSpace(word))
	if IsClass(word) {
		return Class(word), true
	}
	class, ok := olderClasses[word]
	return class, ok
}

// ClassOf returns the published class of a code.
func ClassOf(code string) (Class, bool) {
	class, ok := published[code]
	return class, ok
}

// Overrides reports whether sending code with class goes against what the
// protocol publishes. It asks for a terminal ACTION_NOT_ALLOWED in some cases.
func Overrides(code string, class Class) bool {
	want, ok := published[code]
	return ok && class != want && (code != "ACTION_NOT_ALLOWED" || class != Terminal)
}
