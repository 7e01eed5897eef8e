package symex_test

// limits lists the functions of testdata/programs that don't come out exact.
var limits = map[string]verdict{
	// The library function, or this use of it, has no model.
	"AtomicAskedTwice": inexact, "AtomicSwapped": inexact, "BufferTruncated": inexact, "ContextCancelled": inexact, "IsParseError": inexact,
	"Recursion": inexact, "TimeOrder": inexact, "TimeSinceEpoch": inexact,
	"PrintComposite": inexact, "PrintFormatter": inexact, "PrintGoSyntax": inexact, "PrintNilPointer": inexact,
	"PrintTooFew": inexact, "PrintTooMany": inexact, "PrintType": inexact, "PrintWrap": inexact,
	// Code out of sight may send, store or panic too.
	"AtomicEmpty": inexact, "ChannelBuffered": inexact, "ChannelClosed": inexact, "ChannelResult": inexact,
	"ContextMissing": inexact, "RecoverValue": inexact, "RecoverWithoutPanic": inexact, "SelectDefault": inexact,
	// The operation isn't followed.
	"AppendString": inexact, "ArrayEqual": inexact, "ArrayFromSlice": inexact, "BytesChanged": inexact, "BytesLength": inexact,
	"CopyString": inexact, "MapClear": inexact, "SliceCap": inexact, "SliceClear": inexact,
	"GenericListAsserted": inexact, "GenericZeroBehindInterface": inexact,
	// The value is too large to keep.
	"FloatInfinite": inexact, "HugeDifference": inexact, "HugeDigits": inexact, "HugeNegative": inexact,
	"HugePrinted": inexact, "HugeRemainder": inexact, "HugeSum": inexact,

	// The rest is where the executor is unsound.
	"AppendInPlace":       wrong, // append always copies
	"ArrayFieldSliced":    wrong, // a slice of an array in a struct is a copy
	"AssertFuncType":      wrong, // all unnamed function types have one ID
	"ClonedParts":         wrong, // the clone of an unknown slice is that slice
	"ComplexEqual":        wrong, // a complex constant is its real part
	"Counted":             wrong, // a loop of unknown length runs at most twice
	"Element":             wrong, // an unknown index never hits a gap in a table
	"GoroutineWaits":      wrong, // a goroutine runs where it starts
	"KeyAddedThenSet":     wrong, // a key that is stored unknown is none of the known ones
	"KeyReplaced":         wrong, // likewise
	"LibraryWrapperMade":  wrong, // a library's error that the program makes wraps nothing
	"RangeFuncDefers":     wrong, // a defer in the body of such a range runs when the turn ends
	"RecoverSeesWrites":   wrong, // a panic is taken to come right after the defer statement
	"SliceDeletedInPlace": wrong, // DeleteFunc and Insert copy, as append does
	"UnsignedOfUnknown":   wrong, // an unknown integer fits the type that it is converted to
	"WrittenInTail":       wrong, // a slice from an unknown index is a copy
}
