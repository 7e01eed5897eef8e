package library

// This file is also read as source, and can import nothing.

// The errors of errors.New, fmt.Errorf and errors.Join.
type (
	TextError struct{ text string }
	WrapError struct {
		text string
		err  error
	}
	JoinError struct {
		text string
		errs []error
	}
)

func (e *TextError) Error() string   { return e.text }
func (e *WrapError) Error() string   { return e.text }
func (e *WrapError) Unwrap() error   { return e.err }
func (e *JoinError) Error() string   { return e.text }
func (e *JoinError) Unwrap() []error { return e.errs }
