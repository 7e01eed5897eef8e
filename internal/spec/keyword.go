package spec

import (
	"slices"
	"strings"
)

// schemaKeywords are those of JSON Schema, from draft 4 to 2020-12.
var schemaKeywords = strings.Fields(`
	$anchor $comment $defs $dynamicAnchor $dynamicRef $id $recursiveAnchor
	$recursiveRef $ref $schema $vocabulary definitions id

	allOf anyOf oneOf not if then else

	additionalItems contains items maxContains maxItems minContains minItems
	prefixItems unevaluatedItems uniqueItems

	additionalProperties dependencies dependentRequired dependentSchemas
	maxProperties minProperties patternProperties properties propertyNames
	required unevaluatedProperties

	const enum type
	exclusiveMaximum exclusiveMinimum maximum minimum multipleOf
	contentEncoding contentMediaType contentSchema format maxLength minLength pattern

	default deprecated description examples readOnly title writeOnly
`)

// IsKeyword reports whether s can be the keyword of an issue. A validator's own,
// such as nullable, can't.
func IsKeyword(s string) bool { return slices.Contains(schemaKeywords, s) }
