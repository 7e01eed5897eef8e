package onecaller

import "seller.example/wire"

type Note struct {
	Code     string  `json:"code"`
	Message  string  `json:"message"`
	Recovery string  `json:"recovery"`
	Source   *string `json:"source,omitempty"`
	SDKID    *string `json:"sdk_id,omitempty"`
}

func optional(s string) *string {
	if s == "" {
		return nil
	}
	return &s
}

func note(source, id string) Note {
	return Note{Code: "UNSUPPORTED_FEATURE", Message: "dropped", Recovery: "correctable", Source: optional(source), SDKID: optional(id)}
}

func Noted() any { return note("sdk", relay+"@2.1.0") }

func NotedWithoutVersion() any { return note("sdk", relay) } // want `has sdk_id "example-relay"`

func NotedWithoutID() any { return note("sdk", "") } // want `and no sdk_id;`

func NotedWithoutSource() any { return note("", relay+"@2.1.0") } // want `and no source;`

func Own() any { return note("producer", "") }

func fail(code string, class wire.Class, field string, issues ...wire.Issue) error {
	return &wire.Error{Code: code, Message: "failed", Recovery: class, Field: field, Issues: issues}
}

const (
	budgetField = "packages[0].budget"
	fixable     = wire.Correctable
	sourceSDK   = "sdk"
	gone        = "gone"
)

var lowBudget = wire.Issue{Pointer: "/packages/0/budget", Message: "low", Keyword: "minimum"}

func LowBudget() error { return fail("BUDGET_TOO_LOW", fixable, budgetField, lowBudget) }

func OtherField() error { return fail("INVALID_REQUEST", fixable, budgetField, noBrand) } // want `has field "packages`

func OtherClass() error { return fail("CONFLICT", fixable, "") } // want `has recovery "correctable"`

func NoField() error { return fail("BUDGET_TOO_LOW", fixable, "", lowBudget) } // want `and no field;`

func FieldAsPointer() error {
	return fail("BUDGET_TOO_LOW", fixable, budgetField, wire.Issue{Pointer: budgetField, Message: "low", Keyword: "minimum"}) // want `has pointer "packages`
}

func Stamped() any { return note(sourceSDK, relay+"@2.1.0") }

func SourceAsClass() error { return fail("CONFLICT", sourceSDK, "") } // want `has recovery "sdk"`

func Gone() error { return &wire.Error{Code: "PRODUCT_EXPIRED", Message: gone, Recovery: fixable} }

func MessageAsCode() error { return fail(gone, fixable, "") } // want `code "gone" is not published`
