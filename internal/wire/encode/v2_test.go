//go:build go1.27

package encode_test

import "testing"

func TestAgreesWithVersion2(t *testing.T) { agreeWithGo(t, "testdata/v2") }
