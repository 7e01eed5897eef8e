package eval

import (
	"slices"
	"strings"

	"github.com/adcplint/adcplint/internal/code/ir"
)

// A manner is what code that isn't followed does with its arguments, as far as
// its name tells.
type manner uint8

const (
	anything manner = iota // may change them, may send them
	reads                  // may send them, as when it prints them
	examines               // logs or compares them
	encodes
	decodes
	exits
)

var readingPackages = []string{
	"fmt", "log", "log/slog", "strings", "strconv", "time", "unicode/utf8", "math",
	"go.uber.org/zap", "github.com/rs/zerolog", "github.com/sirupsen/logrus", "github.com/golang/glog",
	"k8s.io/klog/v2", "github.com/go-logr/logr",
}

func mannerOf(name string) manner {
	path, fn := ir.Split(name)
	fn = fn[strings.LastIndexByte(fn, '.')+1:]
	begins := func(words ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(fn, word) })
	}
	isReader := slices.Contains(readingPackages, path)
	switch {
	case path == "os" && fn == "Exit", (isReader || path == "testing") && begins("Fatal", "Panic"):
		return exits
	case begins("Unmarshal", "Decode", "Bind", "ShouldBind", "Scan", "Sscan", "Fscan"), fn == "As":
		return decodes
	case path == "testing", fn == "Is", begins("Equal", "DeepEqual", "Diff", "Compare", "Contains", "Index", "BinarySearch"), strings.Contains(path, "testify"):
		return examines
	case isReader && path != "fmt", begins("Debug", "Info", "Warn", "Log", "Hash", "Sum"):
		return examines
	case isReader && !begins("Fprint"), begins("Print", "Error"):
		return reads
	case begins("Marshal", "Encode"), strings.HasSuffix(fn, "JSON"):
		return encodes
	}
	return anything
}
