package proptest

import (
	"fmt"
	"maps"
	"slices"

	"pgregory.net/rapid"
)

// A seller is a generated program of several packages:
//
//	main -> app -> edge -> service -> decorators -> store
//
// A request's Op picks the failure, and its A and B pick the way through the
// layers. So every failure takes every way, and every row of a table is in use.
type seller struct {
	dice
	// decls has the source of each package, with FOLDER for the seller's import path.
	decls    map[string]string
	failures []*failure
	planted  plant
	// victim is the failure that the planted fault spoils, if it spoils just one.
	victim *failure
	// classesApart is set where a table by code gives the class, and not the row.
	classesApart bool
}

// A failure is one way in which a request fails. Its index is the Op.
type failure struct {
	op          int
	code, class string
	birth       birth
}

type birth int

const (
	asSentinel birth = iota
	asOwnType
	asKind // one error type, with a field that tells which failure it is
	asAdCPError
)

// A plant is a fault that the generator puts in. The runs decide whether it shows.
type plant string

const (
	noFault     plant = "nothing"
	wrongClass  plant = "another class"
	badClass    plant = "a class outside the enum"
	noClass     plant = "no class"
	typo        plant = "a misspelt code"
	longWait    plant = "a wait of two hours"
	wrongUnit   plant = "a wait in the wrong unit"
	noWait      plant = "a wait that isn't handed on"
	badSDKID    plant = "a wrong sdk_id"
	leakedCause plant = "a cause in the message"
	flattened   plant = "an AdCP error wrapped as text"
)

var plants = []plant{wrongClass, badClass, noClass, typo, longWait, wrongUnit, noWait, badSDKID, leakedCause, flattened}

// fallbackCode is sent for an error that no table knows.
const fallbackCode = "SERVICE_UNAVAILABLE"

var layeredSellers = rapid.Custom(func(t *rapid.T) *seller {
	s := &seller{dice: dice{t}, decls: map[string]string{}, planted: noFault}
	if !s.oneIn(3) {
		s.planted = pick(s, plants...)
	}
	s.classesApart = s.oneIn(2)
	s.drawFailures()

	s.writeDomain()
	storeWiring := s.writeStores()
	s.writeService()
	tableWiring := s.writeTables()
	edgeWiring := s.writeEdge()
	s.add("app", "func Start() func(w io.Writer, op int, a, b bool) {\n%s\n%s\n%s\nreturn server.Handle\n}", tableWiring, storeWiring, edgeWiring)
	s.add("main", `func main() {
		handle := app.Start()
		for requests := json.NewDecoder(os.Stdin); ; {
			var r domain.Request
			if requests.Decode(&r) != nil { return }
			handle(os.Stdout, r.Op, r.A, r.B)
		}
	}`)
	return s
})

func (s *seller) add(pkg, format string, args ...any) {
	s.decls[pkg] += fmt.Sprintf(format, args...) + "\n\n"
}

func (s *seller) drawFailures() {
	codes := slices.DeleteFunc(slices.Sorted(maps.Keys(classes)), func(code string) bool { return code == fallbackCode })
	for op := range 2 + s.roll(5) {
		i := s.roll(len(codes))
		if op == 0 && s.planted == noWait {
			i = slices.Index(codes, "RATE_LIMITED") // the one code that needs a wait
		}
		s.failures = append(s.failures, &failure{op, codes[i], classes[codes[i]], pick(s, asSentinel, asSentinel, asOwnType, asKind, asAdCPError)})
		codes = slices.Delete(codes, i, i+1)
	}

	v := pick(s, s.failures...)
	switch s.victim = v; s.planted {
	case wrongClass:
		v.class = map[string]string{"terminal": "correctable", "correctable": "transient", "transient": "terminal"}[v.class]
	case badClass:
		v.class = pick(s, "retry", "Terminal")
	case noClass:
		v.class = ""
	case typo:
		v.code = v.code[:3] + v.code[4:]
	case flattened:
		v.birth = asAdCPError
	}
}

func (s *seller) bornAs(b birth) []*failure {
	return slices.DeleteFunc(slices.Clone(s.failures), func(f *failure) bool { return f.birth != b })
}

// each joins the lines that line writes for some failures.
func each(failures []*failure, line func(*failure) string) (source string) {
	for _, f := range failures {
		source += line(f) + "\n"
	}
	return source
}
