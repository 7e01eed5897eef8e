// Package wire is the error type of the sellers in this module.
package wire

type Class string

const (
	Transient   Class = "transient"
	Correctable Class = "correctable"
	Terminal    Class = "terminal"
)

type Issue struct {
	Pointer string `json:"pointer"`
	Message string `json:"message"`
	Keyword string `json:"keyword"`
}

type Reason struct {
	Code    string `json:"code"`
	Message string `json:"message,omitempty"`
}

type Error struct {
	Code       string         `json:"code"`
	Message    string         `json:"message"`
	Recovery   Class          `json:"recovery,omitempty"`
	Field      string         `json:"field,omitempty"`
	Suggestion string         `json:"suggestion,omitempty"`
	RetryAfter int            `json:"retry_after,omitempty"`
	Issues     []Issue        `json:"issues,omitempty"`
	Details    map[string]any `json:"details,omitempty"`
	Source     string         `json:"source,omitempty"`
	SDKID      string         `json:"sdk_id,omitempty"`
	Reason     *Reason        `json:"buyer_reason,omitempty"`
}

func (e *Error) Error() string { return e.Message }

// New leaves the recovery to With.
func New(code string, options ...Option) *Error {
	e := &Error{Code: code, Message: "failed"}
	for _, apply := range options {
		apply(e)
	}
	return e
}

type Option func(*Error)

func As(class Class) Option { return func(e *Error) { e.Recovery = class } }

func (e Error) With(class Class) *Error {
	e.Recovery = class
	return &e
}

func (e *Error) After(seconds int) *Error {
	e.RetryAfter = seconds
	return e
}

func Conflict() *Error { return New("CONFLICT", As(Transient)) }

func Invalid() *Error { return New("VALIDATION_ERROR").With(Correctable) }

// Path translates a pointer.
func Path(pointer string) (path string) {
	name := ""
	for _, c := range pointer[1:] + "/" {
		switch {
		case c != '/':
			name += string(c)
		case name != "" && '0' <= name[0] && name[0] <= '9':
			path, name = path+"["+name+"]", ""
		case path == "":
			path, name = name, ""
		default:
			path, name = path+"."+name, ""
		}
	}
	return path
}
