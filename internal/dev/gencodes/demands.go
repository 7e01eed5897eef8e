package main

import (
	"regexp"
	"strings"

	"github.com/adcplint/adcplint/internal/spec"
)

// demands are what the descriptions of codes say in prose alone.
type demands struct {
	needField, needDetails, forbidDetails []string
	details                               []spec.DetailsRule
}

// These match narrowly: a missed demand costs less than an invented one.
var (
	needsField     = regexp.MustCompile(`error\.field MUST (point|identify)|MUST set error\.field`)
	needsDetails   = regexp.MustCompile(`MUST (populate|return|include)( [a-z-]+)* error\.details|error\.details MUST include`)
	forbidsDetails = regexp.MustCompile(`(NOT carry an|no) error\.details payload`)
	listsKeys      = regexp.MustCompile(`error\.details MUST include ((?:\w+, )+)and (\w+)\.`)
)

func readDemands(codes vocabulary) demands {
	matching := func(phrase *regexp.Regexp) []string {
		return codes.where(func(c code) bool { return phrase.MatchString(c.prose()) })
	}
	d := demands{needField: matching(needsField), needDetails: matching(needsDetails), forbidDetails: matching(forbidsDetails)}
	for _, c := range codes {
		if list := listsKeys.FindStringSubmatch(c.prose()); list != nil {
			rule := spec.DetailsRule{Code: c.name}
			for key := range strings.SplitSeq(list[1]+list[2], ", ") {
				rule.Required = append(rule.Required, spec.Key(key))
			}
			d.details = append(d.details, rule)
		}
	}
	return d
}

// prose is the description without Markdown's code marks, which only some use.
func (c code) prose() string { return strings.ReplaceAll(c.description, "`", "") }
