package integration

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

const commandPath = modulePath + "/cmd/adcplint"

// publish puts the checkout in a new file proxy, and returns the proxy's folder
// and the module's zip.
func publish(t *testing.T, release module.Version) (proxy, archive string) {
	t.Helper()
	proxy = t.TempDir()
	versions := shell{dir: filepath.Join(proxy, release.Path, "@v")}
	check(t, os.MkdirAll(versions.dir, 0o777))
	var data bytes.Buffer
	check(t, zip.CreateFromDir(&data, release, checkout))
	versions.write(t, "list", release.Version+"\n")
	versions.write(t, release.Version+".info", `{"Version":"`+release.Version+`"}`)
	versions.write(t, release.Version+".mod", shell{dir: checkout}.read(t, "go.mod"))
	versions.write(t, release.Version+".zip", data.String())
	return proxy, filepath.Join(versions.dir, release.Version+".zip")
}

func TestInstall(t *testing.T) {
	release := module.Version{Path: modulePath, Version: "v0.1.0"}
	proxy, archive := publish(t, release)

	// The dependencies come from this machine's module cache, which is a proxy
	// too. A cache of the test's own keeps the made-up releases out of it.
	shell{dir: checkout}.must(t, "go", "mod", "download")
	dependencies := filepath.Join(strings.TrimSpace(shell{}.must(t, "go", "env", "GOMODCACHE")), "cache", "download")
	offline := []string{
		"GOPROXY=file://" + filepath.ToSlash(proxy) + ",file://" + filepath.ToSlash(dependencies),
		"GOMODCACHE=" + t.TempDir(),
		"GOFLAGS=-modcacherw",
		"GOSUMDB=off",
		"GONOPROXY=none",
		"GIT_ALLOW_PROTOCOL=file",
		"GIT_CONFIG_GLOBAL=" + os.DevNull,
	}

	repository := shell{dir: t.TempDir(), env: offline}
	check(t, zip.Unzip(repository.dir, release, archive))
	// A linked worktree's .git is a file, which the zip keeps. It would lead
	// these commands into the developer's own repository.
	check(t, os.RemoveAll(filepath.Join(repository.dir, ".git")))
	repository.must(t, "git", "init")
	repository.must(t, "git", "add", ".")
	repository.must(t, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "Release")
	repository.must(t, "git", "tag", "v0.2.0")
	url := "file://" + filepath.ToSlash(repository.dir)

	install := func(t *testing.T, from shell, pkg, version string) {
		t.Helper()
		bin := t.TempDir()
		from.with("GOBIN="+bin).must(t, "go", "install", pkg)
		seller, installed := newSeller(t), filepath.Join(bin, "adcplint")
		wantExample(t, seller.run(t, installed))
		if got := seller.must(t, installed, "-version"); !strings.Contains(got, version) {
			t.Errorf("-version prints %q, want %s", got, version)
		}
	}

	t.Run("module zip", func(t *testing.T) {
		install(t, shell{t.TempDir(), offline}, commandPath+"@v0.1.0", "v0.1.0")
	})
	t.Run("git URL", func(t *testing.T) {
		s := shell{t.TempDir(), offline}.with("GONOPROXY="+modulePath, "GIT_CONFIG_COUNT=1",
			"GIT_CONFIG_KEY_0=url."+url+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath)
		install(t, s, commandPath+"@v0.2.0", "v0.2.0")
	})
	t.Run("clone", func(t *testing.T) {
		s := shell{t.TempDir(), offline}
		s.must(t, "git", "clone", url, ".")
		install(t, s, "./cmd/adcplint", "v0.2.0")
	})
	t.Run("go tool", func(t *testing.T) {
		s := newSeller(t).with(offline...)
		s.must(t, "go", "get", "-tool", commandPath+"@v0.1.0")
		wantExample(t, s.run(t, "go", "tool", "adcplint"))
	})
	t.Run("go tool with a modfile", func(t *testing.T) {
		s := newSeller(t).with(offline...)
		before := s.read(t, "go.mod")
		s.must(t, "go", "mod", "init", "-modfile=adcplint.mod", "tools")
		s.must(t, "go", "get", "-modfile=adcplint.mod", "-tool", commandPath+"@v0.1.0")
		wantExample(t, s.run(t, "go", "tool", "-modfile=adcplint.mod", "adcplint"))
		if after := s.read(t, "go.mod"); after != before {
			t.Errorf("go.mod became:\n%s", after)
		}
	})
}
