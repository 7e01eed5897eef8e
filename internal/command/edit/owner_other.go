//go:build !unix

package edit

import "os"

func restoreOwner(string, os.FileInfo) {}
