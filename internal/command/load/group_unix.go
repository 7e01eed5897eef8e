//go:build unix

package load

import (
	"os/exec"
	"syscall"
)

// runAsGroup runs cmd in a process group of its own, which an interrupt ends
// whole. The go command passes no signal on to the compilers that it starts.
func runAsGroup(cmd *exec.Cmd) error {
	interrupted := false
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	cmd.Cancel = func() error {
		interrupted = true
		return syscall.Kill(-cmd.Process.Pid, syscall.SIGINT)
	}
	err := cmd.Run()
	if interrupted {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // fails if none is left
	}
	return err
}
