//go:build !unix

package load

import "os/exec"

// runAsGroup relies on the console, which sends Ctrl-C to all of its processes.
func runAsGroup(cmd *exec.Cmd) error { return cmd.Run() }
