package programs

import (
	"bytes"
	"fmt"
	"path"
	"strings"
	"unicode"
	"unicode/utf8"
)

type (
	level     int
	count     int
	secret    string
	formatted struct{}
)

func (l level) String() string               { return [...]string{"low", "high"}[l] }
func (secret) String() string                { return "***" }
func (formatted) Error() string              { return "error" }
func (formatted) Format(f fmt.State, _ rune) { _, _ = f.Write([]byte("format")) }

func StringParts() string { s := id("hello"); return s[1:3] + s[:1] + s[4:] + string(s[0]) }
func StringOrder() bool   { return id("a") < "b" && id("b") >= "ab" && id("") == "" }
func StringLong() int     { return len(strings.Repeat("ab", 3000) + "c") }
func StringsCut() string  { a, b, ok := strings.Cut("k=v=w", "="); return fmt.Sprint(a, "|", b, ok) }
func StringsSplit() string {
	return strings.Join(strings.Split("a,b,,c", ","), "+") + strings.Fields(" x  y ")[1]
}
func StringsSplitNil() bool { return strings.SplitN("a", ",", 0) == nil && strings.Fields("") != nil }
func StringsChange() string {
	return strings.ToUpper("é") + strings.TrimSpace(" a ") + strings.TrimPrefix("ab", "a") + strings.ReplaceAll("aa", "a", "b") + path.Base("a/b")
}
func StringsAsk() string {
	return fmt.Sprint(strings.Contains("abc", "bc"), strings.EqualFold("a", "A"), strings.IndexByte("ab", 'b'), strings.Compare("a", "b"),
		unicode.IsUpper('a'), unicode.ToUpper('a'), utf8.RuneCountInString("é"))
}
func StringsSequences() (s string) {
	for part := range strings.SplitSeq("a,b", ",") {
		s += part + ";"
	}
	for part := range strings.FieldsSeq(" c d") {
		s += part + ";"
	}
	return s
}
func StringsReplacer() string { return strings.NewReplacer("a", "b", "b", "a").Replace("abc") }

func Builder() string {
	var b strings.Builder
	b.Grow(8)
	b.WriteString("a")
	b.WriteByte('b')
	b.WriteRune('é')
	b.Write([]byte("c"))
	fmt.Fprintf(&b, "%d", b.Len())
	fmt.Fprint(&b, 1, 2)
	fmt.Fprintln(&b, "x")
	return b.String()
}
func BuilderReset() string {
	var b strings.Builder
	b.WriteString("a")
	s := b.String()
	b.Reset()
	return s + b.String()
}
func BuilderBytes() string {
	var b strings.Builder
	b.WriteByte(0xc3)
	b.WriteByte(0xa9)
	return b.String()
}
func BuilderResult() bool {
	var b strings.Builder
	n, err := b.WriteString("ab")
	return n == 2 && err == nil && b.WriteByte(1) == nil
}
func BuilderInStruct() string {
	var page struct{ head, body strings.Builder }
	page.head.WriteString("h")
	page.body.WriteString("b")
	return page.head.String() + page.body.String()
}
func Buffer() string {
	b := new(bytes.Buffer)
	b.WriteString("ab")
	return string(b.Bytes()) + b.String()
}
func BufferTruncated() string {
	var b bytes.Buffer
	b.WriteString("ab")
	b.Truncate(1)
	return b.String()
}

func PrintVerbs() string {
	return fmt.Sprintf("%s %d %v %t %q %c %x %5.1f %03d %-3s| 100%%", "a", 1, 2.5, true, "q", 'c', 255, 1.25, 7, "l")
}
func PrintSpaces() string {
	return fmt.Sprint("a", 1, 2, "b", word("w"), nil, errA) + fmt.Sprintln("a", 1)
}
func PrintStringer() string {
	return fmt.Sprintf("%v %s %d %q %v %q", level(1), level(0), level(1), level(1), secret("s"), secret("s"))
}
func PrintNamed() string {
	return fmt.Sprintf("%v %03d %s %4s %q", count(1), count(2), word("w"), word("w"), word("w"))
}
func PrintPadded() string     { return fmt.Sprintf("%6s|%-5v|%.1s", level(1), errA, secret("s")) }
func PrintErrors() string     { return fmt.Sprintf("%v %s %q %+v", errA, &codeError{1}, errB, wrap(errA)) }
func PrintNil() string        { return fmt.Sprintf("%v %s %d", nil, error(nil), nil) }
func PrintNilPointer() string { return fmt.Sprint((*codeError)(nil)) }
func PrintWrongVerb() string  { return fmt.Sprintf(id("%s %d %t"), 1, "a", uint8(1)) }
func PrintWrap() string       { return fmt.Sprintf(id("%w"), errA) }
func PrintTooFew() string     { return fmt.Sprintf(id("%s %s"), "a") }
func PrintTooMany() string    { return fmt.Sprintf(id("%s"), "a", "b") }
func PrintIndexes() string    { return fmt.Sprintf("%[2]s %[1]s %s", "a", "b") }
func PrintStar() string       { return fmt.Sprintf("%-*d|%.*f", 3, 1, 2, 0.5) }
func PrintFormatter() string  { return fmt.Sprintf("%v", formatted{}) }
func PrintComposite() string  { return fmt.Sprintf("%v %v %s", point{1, 2}, []int{1}, []byte("b")) }
func PrintType() string       { return fmt.Sprintf("%T", cat{}) }
func PrintGoSyntax() string   { return fmt.Sprintf("%#v %#v %#v", "a", uint8(1), secret("s")) }
