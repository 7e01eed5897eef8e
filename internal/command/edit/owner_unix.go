//go:build unix

package edit

import (
	"os"
	"syscall"
)

// restoreOwner matters where root fixes a user's files, as in a container.
func restoreOwner(path string, old os.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok {
		_ = os.Chown(path, int(stat.Uid), int(stat.Gid)) // others may not give a file away
	}
}
