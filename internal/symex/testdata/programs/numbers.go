package programs

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// id keeps the compiler from folding a constant.
func id[T any](v T) T { return v }

func IntDivision() string { return fmt.Sprint(id(7)/2, id(-7)/2, id(-7)%3, id(7)%-3, id(-1)/2) }
func IntBits() string     { return fmt.Sprint(id(12)&10, id(12)|3, id(12)^10, id(12)&^4, id(-1)&0xff) }
func IntShifts() string {
	return fmt.Sprint(id(1)<<10, id(-5)>>1, id(5)>>70, id(-5)>>70, id(uint8(200))<<1, id(int32(1))<<40)
}
func IntComplement() int  { return ^id(5) + int(^id(uint8(5))) }
func IntNegation() string { return fmt.Sprint(-id(3), -id(uint8(3)), -id(int8(-128))) }
func IntWraps() string {
	return fmt.Sprint(id(uint8(250))+10, id(int8(127))+1, id(uint32(1))-2, id(int32(1<<30))*4)
}
func IntNarrows() string {
	return fmt.Sprint(uint8(id(300)), int8(id(200)), uint16(id(-1)), int32(id(1<<31)))
}
func IntFromFloat() string { return fmt.Sprint(int(id(2.9)), int(id(-2.9)), int(id(-0.5))) }
func IntToString() string  { return string(id('é')) + string(id(rune(-1))) + string(id(byte(200))) }
func IntExtremes() string {
	return fmt.Sprint(min(id(3), 1, 2), max(id(3), 5), min(id("b"), "a"), max(id(0.5), 0))
}
func IntHash() uint32 {
	h := uint32(2166136261)
	for _, c := range "hash" {
		h = (h ^ uint32(c)) * 16777619
	}
	return h
}

func HugeSum() uint64          { return id(uint64(1<<53)) + 1 }
func HugeNegative() int64      { return id(int64(-1<<53)) - 1 }
func HugeRemainder() int64     { return id(int64(math.MaxInt64)) % 10 }
func HugeDifference() int64    { return id(int64(math.MaxInt64)) - (math.MaxInt64 - 1) }
func HugePrinted() string      { return fmt.Sprint(id(math.MaxInt64)) }
func HugeDigits() string       { return strconv.Itoa(id(math.MaxInt64)) }
func HugeQuotient() int64      { return id(int64(math.MaxInt64)) / 1e9 }
func HugeCompared() bool       { return id(math.MaxInt64) > 3600 && id(uint64(0))-1 > 3600 }
func HugeDuration() float64    { return id(365 * 24 * time.Hour).Hours() }
func HugeProduct() bool        { return id(time.Duration(365))*24*time.Hour > time.Hour }
func FloatArithmetic() float64 { return id(0.1) + 0.2*id(3.0) - 1/id(8.0) }
func Float32Rounds() bool      { return float64(float32(id(0.1))) != 0.1 && id(float32(1<<24))+1 == 1<<24 }
func Float32Printed() string   { return fmt.Sprint(id(float32(0.1))) }
func FloatInfinite() bool      { return 1/id(0.0) > 1 }
func ComplexEqual() bool       { return id(1+2i) == id(1+3i) }
func MathFunctions() string {
	return fmt.Sprint(math.Ceil(id(1.2)), math.Floor(-1.2), math.Round(2.5), math.Trunc(1.9), math.Abs(-2), math.Pow(2, 5), math.Min(1, 2), math.Max(1, 2))
}

func Atoi() int        { n, err := strconv.Atoi("-42"); return n + len(fmt.Sprint(err)) }
func AtoiSyntax() bool { n, err := strconv.Atoi("4x"); return n == 0 && err != nil }
func AtoiRange() bool {
	n, err := strconv.Atoi("99999999999999999999")
	return n == math.MaxInt && err != nil
}
func AtoiRangeBelow() bool {
	n, err := strconv.Atoi("-99999999999999999999")
	return n == math.MinInt && err != nil
}
func AtoiHuge() bool       { n, err := strconv.Atoi("9007199254740993"); return n > 3600 && err == nil }
func ParseIntRange() int64 { n, _ := strconv.ParseInt("300", 10, 8); return n }
func ParseOthers() string {
	u, _ := strconv.ParseUint("ff", 16, 64)
	f, _ := strconv.ParseFloat("1.5", 64)
	b, _ := strconv.ParseBool("T")
	return fmt.Sprint(u, f, b)
}
func FormatNumbers() string {
	return strconv.Itoa(-3) + strconv.FormatInt(255, 16) + strconv.FormatFloat(1.25, 'f', 1, 64) + strconv.FormatBool(true) + strconv.Quote("\n")
}

func DurationUnits() string {
	d := id(90 * time.Second)
	return fmt.Sprint(d.Hours(), d.Minutes(), d.Seconds(), d.Milliseconds(), d.Microseconds(), d.Nanoseconds(), int(d/time.Second))
}
func DurationRounds() string {
	d := id(-1500 * time.Millisecond)
	return d.Abs().String() + d.Round(time.Second).String() + d.Truncate(time.Second).String()
}
func DurationParsed() float64 { d, _ := time.ParseDuration("1m30s"); return d.Seconds() }
func DurationPrinted() string {
	return fmt.Sprintf("%v %s %d", time.Second, time.Minute, time.Microsecond)
}
func DurationAsStringer() string { return fmt.Stringer(time.Second).String() }
func TimeOrder() bool            { t := time.Unix(5, 0); return t.After(time.Unix(4, 0)) && !t.Before(t) }
func TimeSinceEpoch() int64      { t := time.Unix(5, 0); return t.UnixMilli() + t.UnixNano() }
