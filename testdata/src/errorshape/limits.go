package errorshape

import (
	"fmt"
	"strconv"
	"strings"

	"seller.example/wire"
)

func inField(field string) error {
	return &wire.Error{Code: "INVALID_REQUEST", Message: "m", Recovery: wire.Correctable, Field: field}
}

func indexes(i int, key string) []error {
	return []error{
		inField(fmt.Sprintf("packages[%d].budget", i)), inField("ext." + key + ".x"), inField("sizes.300x250"),
		inField("packages.0.budget"),                  // want `has field "packages.0.budget", with an index after a dot`
		inField(fmt.Sprintf("packages.%d.budget", i)), // want `with an index after a dot`
		inField("packages." + strconv.Itoa(i)),        // want `with an index after a dot`
	}
}

func withText(text string) error {
	return &wire.Error{Code: "POLICY_VIOLATION", Message: "m", Recovery: wire.Correctable, Details: map[string]any{"policy": text}}
}

func sized(text string) any {
	return map[string]any{"adcp_error": map[string]any{"code": "CONFLICT", "message": text, "recovery": "transient"}}
}

// Without its message, the error of sized has 55 bytes.
func sizes(unknown string) []any {
	return []any{
		sized(strings.Repeat("x", 4041)), sized(unknown), withText(strings.Repeat(unknown, 5000)),
		sized(strings.Repeat("x", 4042)),           // want `CONFLICT has at least 4097 bytes, .*; shorten its message`
		sized(unknown + strings.Repeat("x", 4042)), // want `at least 4097 bytes`
		withText(strings.Repeat("x", 5000)),        // want `shorten its details`
	}
}

func validatorsOwn() any {
	return map[string]any{"adcp_error": map[string]any{
		"code": "VALIDATION_ERROR", "message": "m", "recovery": "correctable", "field": "a",
		"issues": []any{map[string]any{
			"pointer": "/a", "message": "m",
			"keyword":       "nullable", // want `has keyword "nullable"`
			"discriminator": "type",     // want `has a string as its discriminator; send a list`
		}},
	}}
}
