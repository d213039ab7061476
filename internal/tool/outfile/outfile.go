// Package outfile writes output files whole or not at all, and keeps names in them safe for spreadsheets.
package outfile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/natefinch/atomic"
)

// Write creates or replaces the file at path with what fill writes. The writer is buffered.
//
// The bytes go to a temporary file beside path, which takes its place only once fill has returned nil
// and all is on disk. After any failure path is as it was. A replaced file keeps its permissions, and
// a symbolic link keeps pointing at it, even one that led nowhere. A device, a pipe and the file behind
// standard output or standard error cannot be replaced, and are written directly.
func Write(path string, fill func(io.Writer) error) error {
	if !Replaces(path) {
		return writeDirectly(path, fill)
	}
	target := resolve(path)
	mode, err := probe(target)
	if err != nil {
		return cannotWrite(path, err)
	}
	r, w := io.Pipe()
	written := make(chan error)
	go func() {
		err := atomic.WriteFile(target, r)
		_ = r.Close() // so that a failure stops fill
		written <- err
	}()
	filled := fillBuffered(w, fill)
	_ = w.CloseWithError(filled)
	err = <-written
	if filled != nil && !errors.Is(filled, io.ErrClosedPipe) {
		return filled
	}
	if err != nil {
		return cannotWrite(path, err)
	}
	_ = os.Chmod(target, mode) // some file systems have no permissions
	if folder, err := os.Open(filepath.Dir(target)); err == nil {
		_ = errors.Join(folder.Sync(), folder.Close()) // the new name is on disk too, where the system can do that
	}
	return nil
}

func writeDirectly(path string, fill func(io.Writer) error) error {
	info, _ := os.Stat(path)
	if stream := streamTo(info); stream != nil {
		return fillBuffered(stream, fill)
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return cannotWrite(path, err)
	}
	return errors.Join(fillBuffered(f, fill), f.Close())
}

// Check reports at once the error that Write would meet in creating or replacing path, so that a command
// can refuse before its long work. It also refuses a path that is one of the command's inputs, where "-"
// is standard input.
func Check(path string, inputs ...string) error {
	old, err := os.Stat(path)
	if err == nil && old.IsDir() {
		return fmt.Errorf("cannot write %s: it is a directory", path)
	}
	for _, input := range inputs {
		if info, err := statInput(input); err == nil && info.Mode().IsRegular() && os.SameFile(old, info) {
			return fmt.Errorf("cannot write %s: it is the input", path)
		}
	}
	if !Replaces(path) {
		return nil
	}
	if _, err := probe(resolve(path)); err != nil {
		return cannotWrite(path, err)
	}
	return nil
}

// probe finds out whether a new file may take the name path, and returns the permissions that it should have.
func probe(path string) (fs.FileMode, error) {
	scratch := filepath.Join(filepath.Dir(path), ".dynconn-"+rand.Text()+".tmp")
	defer os.Remove(scratch) //nolint:errcheck // it may not have been made
	old, err := os.Stat(path)
	if err == nil {
		err = checkReplaceable(path, old.Mode(), scratch)
		_ = os.Remove(scratch)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return 0, err
	}
	if err := os.WriteFile(scratch, nil, 0o666); err != nil {
		return 0, err
	}
	if old == nil {
		old, err = os.Stat(scratch) // which shows what the umask leaves
	}
	if err != nil {
		return 0, err
	}
	return old.Mode().Perm(), nil
}

// checkReplaceable asks the system about a file by calls that cannot change it.
func checkReplaceable(path string, mode fs.FileMode, scratch string) error {
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err == nil {
		_ = f.Close()
	}
	switch {
	case mode&0o222 == 0 || errors.Is(err, fs.ErrPermission):
		return errors.New("it is read-only")
	case errors.Is(syscall.Rmdir(path), fs.ErrPermission): // which is checked before the file turns out to be no folder
		return errors.New("its folder does not let you replace it")
	case errors.Is(os.Link(path, scratch), syscall.EXDEV):
		return errors.New("it is mounted by itself, and so cannot be replaced")
	}
	return nil
}

// Replaces reports whether Write would put a new file at path, and not write directly to what is there.
func Replaces(path string) bool {
	old, err := os.Stat(path)
	return err != nil || old.Mode().IsRegular() && streamTo(old) == nil
}

// Same reports whether two paths name one file, which need not exist yet.
func Same(a, b string) bool {
	a, _ = filepath.Abs(resolve(a))
	b, _ = filepath.Abs(resolve(b))
	return resolve(a) == resolve(b) // the working folder may have links too
}

func statInput(path string) (fs.FileInfo, error) {
	if path == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(path)
}

// streamTo returns standard output or standard error if it leads to file, which may be nil.
func streamTo(file fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if info, err := stream.Stat(); err == nil && os.SameFile(file, info) {
			return stream
		}
	}
	return nil
}

// resolve follows the symbolic links in path, also to a file that does not exist yet.
func resolve(path string) string {
	const maxLinks = 255
	for range maxLinks {
		folder, name := filepath.Split(path)
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			break
		}
		target, err := os.Readlink(path)
		if err != nil {
			return filepath.Join(folder, name)
		}
		path = target
		if !filepath.IsAbs(target) {
			path = folder + string(filepath.Separator) + target // Join would cancel a link against a ".."
		}
	}
	return path
}

func fillBuffered(f io.Writer, fill func(io.Writer) error) error {
	w := bufio.NewWriterSize(f, 64<<10)
	if err := fill(w); err != nil {
		return err
	}
	return w.Flush()
}

// cannotWrite names the file that the user asked for in place of the temporary one.
func cannotWrite(path string, err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return fmt.Errorf("cannot write %s: %w", path, err)
}
