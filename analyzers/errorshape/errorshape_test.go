package errorshape_test

import (
	"testing"

	"github.com/adcplint/adcplint/analyzers/errorshape"
	"github.com/adcplint/adcplint/internal/dev/ruletest"
)

func TestAnalyzer(t *testing.T) { ruletest.Run(t, errorshape.Analyzer) }
