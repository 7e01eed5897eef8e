package cases

import (
	"fmt"

	w "seller.example/wire"
)

const table = "budget"

type embedding struct {
	*w.Error
	Status int
}

type hidden struct {
	Code     string `json:"code"`
	Recovery string `json:"-"`
}

var added = []any{
	w.Error{Code: "größe"}, //@ set ‸{ recovery correctable; set ‸{ field budget
	w.Error{},              //@ set ‸{ recovery terminal; set ‸{ field budget
	[]*w.Error{{ //@ set {‸{ recovery transient; set {‸{ field a[0].b
		Code: "CONFLICT", // stays
		// stays too
	}},
	w.Error{Code: "C" /* stays */},               //@ set ‸{ recovery terminal
	embedding{Error: &w.Error{Code: "C"}},        //@ set ‸{ recovery terminal
	map[string]any{"code": "C"},                  //@ set ‸{ recovery terminal
	map[string]string{"code": "C"},               //@ set ‸{ recovery terminal
	w.New("C", w.Options{Message: "m"}),          //@ set ‸( recovery terminal
	w.Error{Code: "C", Recovery: ""},             //@ set ‸{ recovery terminal
	w.Error{"C", "", "", 0},                      //@ set ‸{ recovery terminal
	map[string]any{"code": "C", "recovery": nil}, //@ set ‸{ recovery terminal
}

func shadowed(w w.Error) any {
	return embedding{Error: &alias{Code: w.Code}} //@ set ‸{ recovery terminal
}

type alias = w.Error

var unfixed = []any{
	w.Error{Recovery: "fatal"},           //@ set ‸{ recovery terminal
	embedding{Status: 1},                 //@ set ‸{ recovery terminal
	hidden{Code: "C"},                    //@ set ‸{ recovery terminal
	map[string]int{"code": 1},            //@ set ‸{ recovery terminal
	map[string]any{fmt.Sprint(1): "C"},   //@ set ‸{ recovery terminal
	w.New("C", w.Options{}, w.Options{}), //@ set ‸( recovery terminal
	w.New("C"),                           //@ set ‸( recovery terminal
	[]string{"C"},                        //@ set ‸{ recovery terminal
}

var rows = map[int]struct {
	code, recovery string
}{
	404: {code: "PLAN_NOT_FOUND"}, //@ set ‸{ recovery correctable
}

var classes = []*struct {
	name  string
	class w.Recovery
}{
	{ //@ set ‸{ recovery transient
		name: "CONFLICT",
	},
}

var options = w.Options{Message: "m"} //@ set ‸{ recovery terminal

var ambiguous = struct{ usual, fallback w.Recovery }{} //@ set }‸{ recovery terminal
