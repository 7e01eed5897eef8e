// Package plain has nothing to do with errors.
package plain

func Clamp(seconds int) int { return min(seconds, 3600) }

func Hours(n int) int { return n * 3600 }
