package model

import (
	"math"
	"path"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/adcplint/adcplint/internal/symex"
)

// pure holds the library functions that are called for real on known arguments.
var pure = sync.OnceValue(func() map[string]symex.Pure {
	all := map[string]symex.Pure{
		"strings Cut":        {Func: strings.Cut, Cuts: true},
		"strings Replace":    {Func: replaceSome, Replaces: true},
		"strings ReplaceAll": {Func: replaceAll, Replaces: true},
		"strings Split":      {Func: strings.Split, NeverEmpty: true},
		"strings SplitN":     {Func: strings.SplitN, NeverEmpty: true},
		"math Ceil":          {Func: math.Ceil, Rounds: true},
		"math Floor":         {Func: math.Floor, Rounds: true},
		"math Round":         {Func: math.Round, Rounds: true},
		"math Trunc":         {Func: math.Trunc, Rounds: true},
		"math Exp2":          {Func: math.Exp2, Unitless: true},
		"math Pow":           {Func: math.Pow, Unitless: true},

		"time Duration.Hours":        {Func: time.Duration.Hours, PerSecond: perSecond(time.Hour)},
		"time Duration.Minutes":      {Func: time.Duration.Minutes, PerSecond: perSecond(time.Minute)},
		"time Duration.Seconds":      {Func: time.Duration.Seconds, PerSecond: perSecond(time.Second)},
		"time Duration.Milliseconds": {Func: time.Duration.Milliseconds, PerSecond: perSecond(time.Millisecond)},
		"time Duration.Microseconds": {Func: time.Duration.Microseconds, PerSecond: perSecond(time.Microsecond)},
		"time Duration.Nanoseconds":  {Func: time.Duration.Nanoseconds, PerSecond: perSecond(time.Nanosecond)},
	}
	for name, fn := range map[string]any{
		"strings Clone": strings.Clone, "strings Contains": strings.Contains,
		"strings ContainsAny": strings.ContainsAny, "strings ContainsRune": strings.ContainsRune, "strings Count": strings.Count,
		"strings CutPrefix": strings.CutPrefix, "strings CutSuffix": strings.CutSuffix,
		"strings EqualFold": strings.EqualFold, "strings Fields": strings.Fields, "strings HasPrefix": strings.HasPrefix,
		"strings HasSuffix": strings.HasSuffix, "strings Index": strings.Index, "strings IndexAny": strings.IndexAny,
		"strings IndexByte": strings.IndexByte, "strings IndexRune": strings.IndexRune, "strings LastIndex": strings.LastIndex,
		"strings LastIndexByte": strings.LastIndexByte,
		"strings ToLower":       strings.ToLower,
		"strings ToUpper":       strings.ToUpper, "strings ToValidUTF8": toValidUTF8, "strings Trim": strings.Trim,
		"strings TrimLeft": strings.TrimLeft, "strings TrimPrefix": strings.TrimPrefix, "strings TrimRight": strings.TrimRight,
		"strings TrimSpace": strings.TrimSpace, "strings TrimSuffix": strings.TrimSuffix, "strings Repeat": repeat,

		"strconv Atoi": strconv.Atoi, "strconv FormatBool": strconv.FormatBool, "strconv FormatFloat": formatFloat,
		"strconv FormatInt": strconv.FormatInt, "strconv ParseBool": strconv.ParseBool, "strconv ParseFloat": strconv.ParseFloat,
		"strconv ParseInt": strconv.ParseInt, "strconv ParseUint": strconv.ParseUint, "strconv Quote": strconv.Quote,

		"unicode IsDigit": unicode.IsDigit, "unicode IsLetter": unicode.IsLetter, "unicode IsLower": unicode.IsLower,
		"unicode IsUpper": unicode.IsUpper, "unicode ToLower": unicode.ToLower, "unicode ToUpper": unicode.ToUpper,
		"unicode/utf8 RuneCountInString": utf8.RuneCountInString, "path Base": path.Base,
		"path Ext": path.Ext, "path/filepath Ext": path.Ext,

		"math Abs": math.Abs, "math Mod": math.Mod,

		"time ParseDuration": time.ParseDuration, "time Duration.Abs": time.Duration.Abs, "time Duration.String": time.Duration.String,
		"time Duration.Round": time.Duration.Round, "time Duration.Truncate": time.Duration.Truncate,
	} {
		all[name] = symex.Pure{Func: fn}
	}
	return all
})

func perSecond(unit time.Duration) float64 { return float64(time.Second) / float64(unit) }

// fits reports whether a text of so many bytes may be computed.
func fits(fixed, count, each int) bool { return each == 0 || count <= (symex.MaxComputed-fixed)/each }

// mustFit has a pure function give up, which leaves its result unknown.
func mustFit(fixed, count, each int) {
	if !fits(fixed, count, each) {
		panic("too long to compute")
	}
}

func repeat(text string, count int) string {
	mustFit(0, count, len(text))
	return strings.Repeat(text, count)
}

func replaceSome(text, old, with string, n int) string {
	mustFit(len(text), strings.Count(text, old), len(with))
	return strings.Replace(text, old, with, n)
}

func replaceAll(text, old, with string) string { return replaceSome(text, old, with, -1) }

func toValidUTF8(text, with string) string {
	mustFit(len(text), len(text)-len(strings.ToValidUTF8(text, "")), len(with))
	return strings.ToValidUTF8(text, with)
}

func formatFloat(f float64, format byte, precision, bits int) string {
	mustFit(0, precision, 1)
	return strconv.FormatFloat(f, format, precision, bits)
}
