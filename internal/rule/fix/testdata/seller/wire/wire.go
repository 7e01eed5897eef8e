package wire

type Recovery string

const (
	Transient   Recovery = "transient"
	Correctable Recovery = "correctable"
	Terminal    Recovery = "terminal"
	Fatal       Recovery = "fatal"
)

type Error struct {
	Code       string   `json:"code"`
	Recovery   Recovery `json:"recovery,omitempty"`
	Path       string   `json:"field,omitempty"`
	RetryAfter int      `json:"retry_after,omitempty"`
}

type Options struct {
	Message, Recovery string
	RetryAfter        int
}

func New(code string, options ...Options) *Error { return &Error{Code: code} }

func (e *Error) With(class Recovery) *Error { return e }
