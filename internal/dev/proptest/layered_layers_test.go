package proptest

import "fmt"

func (s *seller) writeDomain() {
	s.add("domain", "type Request struct { Op int; A, B bool }")
	s.add("domain", "type Store interface { Save(r Request) error }")
	s.add("domain", `var ErrRollback = errors.New("rollback failed")`)
	s.add("domain", `type OpError struct { Op string; Err error }
		func (e *OpError) Error() string { return e.Op + ": " + e.Err.Error() }
		func (e *OpError) Unwrap() error { return e.Err }`)
	for _, f := range s.bornAs(asSentinel) {
		s.add("domain", `var Err%d = errors.New("failure %[1]d")`, f.op)
	}
	for _, f := range s.bornAs(asOwnType) {
		s.add("domain", "type Error%d struct{ ID int }\nfunc (%s) Error() string { return \"failure %[1]d\" }", f.op, f.ownType(""))
	}
	if kinds := s.bornAs(asKind); len(kinds) > 0 {
		s.add("domain", "type Kind int\nconst (\n%s)", each(kinds, func(f *failure) string { return fmt.Sprintf("Kind%d Kind = iota", f.op) }))
		s.add("domain", `type KindError struct{ Kind Kind }
			func (*KindError) Error() string { return "failure of a kind" }
			func Fail(kind Kind) error { return &KindError{Kind: kind} }`)
	}
}

// ownType is the type of a failure that has one. Every other one is a pointer.
func (f *failure) ownType(qualifier string) string {
	return fmt.Sprintf("%s%sError%d", [...]string{"*", ""}[f.op%2], qualifier, f.op)
}

// newError writes the expression in which a failure starts.
func (s *seller) newError(f *failure) string {
	switch f.birth {
	case asSentinel:
		return fmt.Sprint("domain.Err", f.op)
	case asOwnType:
		return expand(f.ownType("domain."), "*", "&") + "{ID: r.Op}"
	case asKind:
		return fmt.Sprintf(pick(s, "domain.Fail(domain.Kind%d)", "&domain.KindError{Kind: domain.Kind%d}"), f.op)
	}
	class := f.class
	if s.classesApart {
		class = "" // the edge finishes it
	}
	built := fmt.Sprintf(pick(s, `wire.New(%q, %q, "refused")`, `(&wire.Error{Code: %q, Recovery: %q, Message: "refused"})`), f.code, class)
	if s.planted == flattened && f == s.victim {
		return fmt.Sprintf(pick(s, `fmt.Errorf("checking: %%v", %s)`, `errors.New("checking: " + %s.Error())`), built)
	}
	return built
}

// wrap writes an expression that keeps err in the chain.
func (s *seller) wrap(err string) string {
	return expand(pick(s, "ERR", "ERR", `fmt.Errorf("op %d: %w", r.Op, ERR)`, `fmt.Errorf("%w: %w", domain.ErrRollback, ERR)`,
		`errors.Join(ERR, domain.ErrRollback)`, `errors.Join(nil, ERR)`, `&domain.OpError{Op: "save", Err: ERR}`), "ERR", err)
}

// births writes the statements that start the failures of one layer: the
// service has every third, and the store the rest.
func (s *seller) births(inService bool) (source string) {
	for _, f := range s.failures {
		if (f.op%3 == 2) == inService {
			source += fmt.Sprintf("if r.Op == %d {\nreturn %s\n}\n", f.op, s.wrap(s.newError(f)))
		}
	}
	return source
}

// writeStores returns the statements that make the variable orders.
func (s *seller) writeStores() (wiring string) {
	s.add("store", `type Ledger struct{}
		func (*Ledger) Save(r domain.Request) error {
			%sif r.Op == %d {
				if _, err := os.ReadFile(%q); err != nil { return %s }
			}
			return nil
		}`, s.births(false), len(s.failures), secretFile, s.wrap("err"))
	wiring = "var orders domain.Store = &store.Ledger{}\n"
	for i := range s.roll(4) {
		wiring += fmt.Sprintf("orders = store.Decorate%d(orders)\n", i)
		s.writeDecorator(i)
	}
	return wiring
}

// A decorator is the source around the BODY of a Save, and how that calls the next.
type decorator struct{ decls, next string }

func (s *seller) writeDecorator(i int) {
	body := expand(pick(s,
		"return NEXT(r)",
		"if err := NEXT(r); err != nil {\nreturn WRAPPED\n}\nreturn nil",
		"err := NEXT(r)\nif err != nil && r.A {\nerr = WRAPPED\n}\nreturn err",
		"var err error\nfor range 2 {\nif err = NEXT(r); err == nil || r.B {\nbreak\n}\n}\nreturn err",
		"return func() (err error) {\ndefer func() {\nif err != nil {\nerr = WRAPPED\n}\n}()\nreturn NEXT(r)\n}()",
		"done := make(chan error, 1)\ngo func() { done <- NEXT(r) }()\nreturn <-done",
		"var errs []error\nif err := NEXT(r); err != nil {\nerrs = append(errs, WRAPPED)\n}\nreturn errors.Join(errs...)",
	), "WRAPPED", s.wrap("err"))
	shape := pick(s,
		decorator{`type layer# struct{ next domain.Store }
			func Decorate#(next domain.Store) domain.Store { return &layer#{next: next} }
			func (l *layer#) Save(r domain.Request) error {` + "\nBODY\n}", "l.next.Save"},
		decorator{`type layer# struct{ domain.Store }
			func Decorate#(next domain.Store) domain.Store { return layer#{next} }
			func (l layer#) Save(r domain.Request) error {` + "\nBODY\n}", "l.Store.Save"},
		decorator{`type layer# func(domain.Request) error
			func (l layer#) Save(r domain.Request) error { return l(r) }
			func Decorate#(next domain.Store) domain.Store {
			return layer#(func(r domain.Request) error {` + "\nBODY\n})\n}", "next.Save"},
	)
	s.add("store", "%s", expand(shape.decls, "#", fmt.Sprint(i), "BODY", expand(body, "NEXT", shape.next)))
}

func (s *seller) writeService() {
	s.add("lookup", "func Do(domain.Request) error { return nil }")
	s.add("service", `type Service struct{ orders domain.Store }
		func New(orders domain.Store) *Service { return &Service{orders: orders} }
		func (s *Service) Buy(r domain.Request) error {
			if err := lookup.Do(r); err != nil { return err }
			%sif err := s.orders.Save(r); err != nil {
				return %s
			}
			return nil
		}`, s.births(true), s.wrap("err"))
}
