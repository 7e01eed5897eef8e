package cases

import (
	"seller.example/codes"
	"seller.example/wire"
)

const revise = "revise" //@ replace ‸"revise" revise correctable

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
