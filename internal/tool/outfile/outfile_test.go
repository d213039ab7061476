package outfile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/dynconn/dynconn/internal/tool/outfile"
)

func writing(text string, result error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return errors.Join(err, result)
	}
}

func assertHolds(t *testing.T, path, want string) {
	t.Helper()
	got, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, want, string(got))
}

func TestWholeOrNotAtAll(t *testing.T) {
	dir := t.TempDir()
	path, failure := filepath.Join(dir, "out.csv"), errors.New("gave up")
	long := strings.Repeat("x", 1<<17)

	require.ErrorIs(t, outfile.Write(path, writing(long, failure)), failure)
	assert.NoFileExists(t, path)
	require.NoError(t, outfile.Write(path, writing("first", nil)))
	require.ErrorIs(t, outfile.Write(path, writing(long, failure)), failure)
	assertHolds(t, path, "first")

	require.NoError(t, outfile.Check(path))
	entries, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no temporary file is left")
}

func TestReplacingKeepsLinksAndPermissions(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix links and permissions")
	}
	dir := t.TempDir()
	path, link := filepath.Join(dir, "private"), filepath.Join(dir, "link")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	require.NoError(t, os.Symlink(path, link))
	require.NoError(t, outfile.Write(link, writing("new", nil)))
	assertHolds(t, path, "new")
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())
	assert.ErrorContains(t, outfile.Check(link, path), "it is the input")

	require.NoError(t, errors.Join(os.Remove(path), os.Symlink("link", link+"2"), os.Symlink("loop", dir+"/loop")))
	assert.True(t, outfile.Same(link+"2", path))
	require.NoError(t, outfile.Write(link+"2", writing("anew", nil)))
	assertHolds(t, path, "anew")
	assert.ErrorContains(t, outfile.Write(dir+"/loop", writing("", nil)), "links")
}

func TestFilesBehindStandardStreams(t *testing.T) {
	path := filepath.Join(t.TempDir(), "log")
	require.NoError(t, os.WriteFile(path, []byte("old "), 0o600))
	f, err := os.OpenFile(path, os.O_RDWR|os.O_APPEND, 0)
	require.NoError(t, err)
	defer func() { assert.NoError(t, f.Close()) }()

	stdin, stdout := os.Stdin, os.Stdout
	os.Stdin, os.Stdout = f, f
	asInput, asOutput, written := outfile.Check(path, "-"), outfile.Check(path), outfile.Write(path, writing("new", nil))
	os.Stdin, os.Stdout = stdin, stdout

	assert.ErrorContains(t, asInput, "it is the input")
	require.NoError(t, errors.Join(asOutput, written))
	assertHolds(t, path, "old new")
}

func TestSame(t *testing.T) {
	dir := t.TempDir()
	t.Chdir(dir)
	assert.True(t, outfile.Same("a.svg", filepath.Join(dir, "a.svg")))
	assert.False(t, outfile.Same("a.svg", "a.csv"))
}

func TestRefusalsNameThePath(t *testing.T) {
	dir := t.TempDir()
	for _, path := range []string{dir, filepath.Join(dir, "missing", "out.csv")} {
		assert.ErrorContains(t, outfile.Check(path), "cannot write "+path+": ")
		assert.ErrorContains(t, outfile.Write(path, writing("", nil)), "cannot write "+path+": ")
	}
}

func TestText(t *testing.T) {
	for _, name := range []string{"", "Ulm", "0", "42", "999999999999999", "a=b", "10.0.0.1", "1st", "May", "Mars1", "(a)", "truer", "#go", "1.2.3"} {
		assert.Equal(t, name, outfile.Text(name))
	}
	for _, name := range []string{
		"=A1", " =A1", "+1", "-x", "@sum", "\tx", "'x", "007", "1e5", "1.50", "3-4", "1/2/2024", "1234567890123456",
		"SEPT2", "Mar-1", "1 Jan", "True", "$5", "(5)", "1,000", "1 1/2", "10:30", "9 AM", "2024-01-02 10:00",
		"#N/A", "#div/0!", "#NAME?", "1.2.2024", "01.02.24", "2024.2.1", " 007",
	} {
		assert.Equal(t, "'"+name, outfile.Text(name))
	}
}

func TestAReadOnlyFileIsNotReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o444))
	assert.ErrorContains(t, outfile.Check(path), "it is read-only")
	assert.ErrorContains(t, outfile.Write(path, writing("new", nil)), "it is read-only")
	assertHolds(t, path, "old")
}

func TestANewFileHasTheUsualPermissions(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, errors.Join(os.WriteFile("plain", nil, 0o666), outfile.Write("ours", writing("", nil))))
	plain, err := os.Stat("plain")
	require.NoError(t, err)
	ours, err := os.Stat("ours")
	require.NoError(t, err)
	assert.Equal(t, plain.Mode(), ours.Mode())
}
