package scope

import (
	"bytes"
	"slices"

	"github.com/adcplint/adcplint/internal/spec"
)

// MayBeRelevant reports whether IsRelevant can hold for a file with this source.
// The types are those of the types setting.
//
// It is asked of all the source of all dependencies, so it makes one pass, and passes
// over the word "recovery" in prose: a file that it lets through is parsed.
func MayBeRelevant(src []byte, types []string) bool {
	const (
		lowerCase = 'a' - 'A'
		adcp      = 'a'<<24 | 'd'<<16 | 'c'<<8 | 'p'
		very      = 'v'<<24 | 'e'<<16 | 'r'<<8 | 'y'
	)
	var lastFour uint32
	for i, c := range src {
		lastFour = lastFour<<8 | uint32(c|lowerCase)
		if lastFour == adcp || lastFour == very && endsInRecoveryKey(src[:i+1]) || (c == '"' || c == '`') && endsInSign(src[:i]) {
			return true
		}
	}
	return slices.ContainsFunc(types, func(name string) bool { return bytes.Contains(src, []byte(bareName(name))) })
}

// endsInRecoveryKey reports whether src ends in that word, where a string or the name of a field may start.
func endsInRecoveryKey(src []byte) bool {
	start := len(src) - len(spec.KeyRecovery)
	if start < 1 || !bytes.EqualFold(src[start:], []byte(spec.KeyRecovery)) {
		return false
	}
	before := bytes.TrimRight(src[:start], " \t")
	return len(before) > 0 && bytes.ContainsAny(before[len(before)-1:], "\"`\n{;,") || bytes.HasSuffix(before, []byte("*/"))
}

// endsInSign reports whether src ends in a class, in sdk_id or in the name of a task.
func endsInSign(src []byte) bool {
	start := len(src)
	for start > 0 && (src[start-1] == '_' || 'a' <= src[start-1] && src[start-1] <= 'z') {
		start--
	}
	switch word := src[start:]; string(word) {
	case string(spec.Transient), string(spec.Terminal), string(spec.KeySDKID):
		return true
	default:
		return len(word) >= len(spec.Correctable) && (bytes.HasSuffix(word, []byte(spec.Correctable)) || bytes.IndexByte(word, '_') >= 0 && spec.IsOwnTask(string(word)))
	}
}
