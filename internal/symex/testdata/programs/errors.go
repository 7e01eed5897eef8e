package programs

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

var errA, errB = errors.New("a"), errors.New("b")

type (
	codeError    struct{ code int }
	valueError   struct{ text string }
	wrapper      struct{ err error }
	embedder     struct{ error }
	many         []error
	listError    struct{ fields []string }
	likeA        struct{}
	becomesCode  struct{}
	otherUnwrap  struct{}
	carefulError struct{}
)

func (e *codeError) Error() string   { return "code " + strconv.Itoa(e.code) }
func (e *codeError) Timeout() bool   { return e.code == 504 }
func (e valueError) Error() string   { return e.text }
func (w wrapper) Error() string      { return "wrapped " + w.err.Error() }
func (w wrapper) Unwrap() error      { return w.err }
func (many) Error() string           { return "many" }
func (m many) Unwrap() []error       { return m }
func (listError) Error() string      { return "list" }
func (likeA) Error() string          { return "like a" }
func (likeA) Is(target error) bool   { return target == errA }
func (otherUnwrap) Error() string    { return "other" }
func (otherUnwrap) Unwrap(int) error { return errA }
func (*carefulError) Error() string  { return "careful" }
func (becomesCode) Error() string    { return "becomes" }
func (becomesCode) As(target any) bool {
	p, ok := target.(**codeError)
	if ok {
		*p = &codeError{7}
	}
	return ok
}

func wrap(err error) error { return fmt.Errorf("w: %w", err) }

func ErrorIdentity() bool { return errA == id(errA) && errA != errors.New("a") }
func ErrorText() string   { return wrap(wrapper{&codeError{3}}).Error() }
func IsWrapped() bool {
	err := wrap(wrapper{errA})
	return errors.Is(err, errA) && !errors.Is(err, errB)
}
func IsFlattened() bool { return errors.Is(fmt.Errorf("w: %v", errA), errA) }
func IsNil() bool       { return errors.Is(nil, nil) && !errors.Is(errA, nil) && !errors.Is(nil, errA) }
func IsByValue() bool {
	return errors.Is(wrap(valueError{"x"}), valueError{"x"}) && !errors.Is(&codeError{}, &codeError{})
}
func IsMethod() bool {
	return errors.Is(wrap(likeA{}), errA) && !errors.Is(likeA{}, errB) && !errors.Is(errA, likeA{})
}
func IsEmbedded() bool     { return errors.Is(embedder{wrap(errA)}, errA) }
func IsInList() bool       { return errors.Is(many{errA, nil, wrap(errB)}, errB) }
func IsEmptyWrapper() bool { return errors.Is(wrapper{}, errA) }
func IsOtherUnwrap() bool  { return errors.Is(otherUnwrap{}, errA) }
func IsUncomparable() bool {
	list := many{errA}
	return errors.Is(listError{}, listError{}) || errors.Is(list, list)
}
func IsLibrarySentinel() bool {
	return errors.Is(wrap(io.EOF), io.EOF) && !errors.Is(io.EOF, io.ErrClosedPipe) && !errors.Is(io.EOF, errA)
}
func IsOwnNotLibrary() bool { return errors.Is(errA, io.EOF) }
func IsParseError() bool    { _, err := strconv.Atoi("x"); return errors.Is(err, strconv.ErrSyntax) }
func IsTwoWrapped() bool {
	err := fmt.Errorf("%w and %w", errA, errB)
	return errors.Is(err, errA) && errors.Is(err, errB) && errors.Unwrap(err) == nil
}
func IsWrappedWithFlag() bool  { return errors.Is(fmt.Errorf("%+w", errA), errA) }
func IsWrappedByIndex() bool   { return errors.Is(fmt.Errorf("%[2]w %[1]v", errA, errB), errB) }
func IsFlattenedByIndex() bool { return errors.Is(fmt.Errorf("%[2]w %[1]v", errA, errB), errA) }
func IsBesideWidth() bool      { return errors.Is(fmt.Errorf("wide %*d: %v", 3, 1, errA), errA) }

func AsPointer() int {
	var target *codeError
	if !errors.As(wrap(&codeError{4}), &target) {
		return -1
	}
	return target.code
}
func AsValue() string   { var v valueError; errors.As(wrap(valueError{"v"}), &v); return v.text }
func AsWrongForm() bool { var v valueError; return errors.As(&valueError{}, &v) }
func AsKeepsTarget() int {
	target := &codeError{1}
	errors.As(errA, &target)
	errors.As(nil, &target)
	return target.code
}
func AsMethod() int {
	var target *codeError
	errors.As(wrap(becomesCode{}), &target)
	return target.code
}
func AsTypedNil() bool {
	var target *carefulError
	return errors.As(wrap(target), &target) && target == nil
}
func AsInterface() bool {
	var target interface{ Timeout() bool }
	return errors.As(wrap(&codeError{504}), &target) && target.Timeout() && !errors.As(errA, &target)
}
func AsDepthFirst() int {
	var target *codeError
	errors.As(errors.Join(errA, wrap(&codeError{1}), &codeError{2}), &target)
	return target.code
}
func AsType() int        { e, _ := errors.AsType[*codeError](wrap(&codeError{5})); return e.code }
func AsTypeMisses() bool { e, ok := errors.AsType[*codeError](errA); return e == nil && !ok }
func AsTypeMethod() int  { e, _ := errors.AsType[*codeError](becomesCode{}); return e.code }

func JoinNothing() bool { return errors.Join() == nil && errors.Join(nil, nil) == nil }
func JoinText() string  { return errors.Join(errA, nil, wrap(errB)).Error() }
func JoinOne() bool {
	err := errors.Join(errA)
	return err != errA && errors.Is(err, errA) && errors.Unwrap(err) == nil
}
func JoinParts() int {
	return len(errors.Join(errA, nil, errB).(interface{ Unwrap() []error }).Unwrap())
}
func UnwrapChain() (n int) {
	for err := wrap(wrapper{wrap(errA)}); err != nil; err = errors.Unwrap(err) {
		n++
	}
	return n
}
func WrapNil() string      { return wrap(nil).Error() }
func WrapNilUnwraps() bool { return errors.Unwrap(wrap(nil)) == nil }
func WrapConcrete() bool   { e := &codeError{}; return errors.Unwrap(fmt.Errorf("%w", e)) == error(e) }
func WrapNoError() bool    { return errors.Unwrap(fmt.Errorf(id("%w"), "text")) == nil }

func WrapInBadFormat() bool { return errors.Is(fmt.Errorf(id("%w %d"), errA), errA) }

func WrapSliceError() int {
	var list many
	if !errors.As(wrap(wrap(many{errA, errB})), &list) {
		return -1
	}
	return len(list)
}
