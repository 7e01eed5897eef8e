package cases

import (
	"seller.example/codes"
	"seller.example/wire"
)

const revise = "revise"

var replaced = []any{
	wire.Error{Recovery: "revise"},                //@ replace ‸: revise correctable; set ‸{ field budget
	wire.Error{Recovery: revise},                  //@ replace ‸: revise correctable
	wire.Error{Recovery: wire.Recovery("revise")}, //@ replace ‸: revise correctable
	wire.Error{"C", "re" + "vise", "", 0},         //@ replace ‸"re" revise correctable
	wire.Error{Code: codes.Older},                 //@ replace ‸: RATE_LIMIT_EXCEEDED RATE_LIMITED
	wire.Options{Recovery: string(wire.Fatal)},    //@ replace ‸: fatal terminal
	optional{Recovery: ptr(wire.Fatal)},           //@ replace ‸: fatal terminal
	optional{Recovery: ptr(wire.Fatal)},           //@ replace ‸: fatal other
	optional{Field: new("/a")},                    //@ replace ‸: /a a
	map[string]any{"recovery": "revise"},          //@ replace ‸: revise correctable
	wire.New("C").With("revise").With("x"),        //@ replace With‸("x") revise correctable
	wire.New("C", wire.Options{Recovery: revise}), //@ replace ‸( revise correctable
}

func assigned(e *wire.Error, m map[string]string) {
	e.Recovery = "revise"            //@ replace ‸Recovery revise correctable
	e.Code, m["recovery"] = "C", "x" //@ replace ‸[ x terminal
	class := wire.Fatal              //@ replace ‸class fatal other
	e.Recovery = class

	e.Path += "x"                     //@ replace ‸Path x y
	e.Path = "a" /* stays */ + "b"    //@ replace ‸Path ab y
	e.Path = "other"                  //@ replace ‸Path x y
	wire.New("revise").With("revise") //@ replace With‸( revise correctable
}

type row struct {
	code  string
	class wire.Recovery
}

type coded string

func (c coded) Error() string { return string(c) }

const errLimited coded = "rate_limited"

func pick[T any](a, b T) T { return a }

func take(code string, class wire.Recovery, more ...any) {}

func operands(class wire.Recovery) (wire.Recovery, error) {
	take("C", "revise")                                                             //@ replace ‸"revise" revise correctable
	take(codes.Older, class)                                                        //@ replace ‸codes RATE_LIMIT_EXCEEDED RATE_LIMITED
	take(codes.Older, class)                                                        //@ replace ‸Older RATE_LIMIT_EXCEEDED RATE_LIMITED
	take("C", revise)                                                               //@ replace ‸revise revise other
	take("C", class, "revise", wire.Fatal)                                          //@ replace ‸"revise" revise correctable; replace ‸wire fatal other
	take("C", pick(wire.Fatal, "x"))                                                //@ replace ‸wire fatal other
	_ = map[int]row{404: {"not_" + "found", ("revise")}}                            //@ replace ‸"not_" not_found REFERENCE_NOT_FOUND; replace ‸("revise") revise correctable
	var inferred, declared = wire.Fatal, func() wire.Recovery { return wire.Fatal } //@ replace ‸wire.Fatal, fatal other
	take("C", inferred, declared)

	switch class {
	case "revise", "correctable": //@ replace ‸"revise" revise correctable
		return wire.Fatal, errLimited //@ replace ‸wire fatal terminal; replace ‸errL rate_limited RATE_LIMITED
	}
	if class == "retry" { //@ replace ‸"retry" retry transient
		return map[string]wire.Recovery{"retry": "x"}["y"], nil //@ replace ‸"retry" retry transient
	}
	const (
		fatal  = "fatal"
		giveUp = "terminal"
	)
	return fatal, nil //@ replace ‸fatal fatal terminal
}
