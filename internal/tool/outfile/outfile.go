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
	"runtime"
	"syscall"
)

// Write creates or replaces the file at path with what fill writes. The writer is buffered.
//
// The bytes go to a temporary file beside path, which takes its place only once fill has returned nil
// and all is on disk. After any failure path is as it was. A replaced file keeps its permissions, and
// a symbolic link keeps pointing at it, even one that led nowhere. A device, a pipe and the file behind
// standard output or standard error cannot be replaced, and are written directly.
func Write(path string, fill func(io.Writer) error) error {
	old, err := os.Stat(path)
	if stream := streamTo(old); stream != nil {
		return fillBuffered(stream, fill)
	}
	if err == nil && !old.Mode().IsRegular() {
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return cannotWrite(path, err)
		}
		return errors.Join(fillBuffered(f, fill), f.Close())
	}
	target := resolve(path)
	f, err := createBeside(target)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer discard(f)
	if old != nil {
		_ = f.Chmod(old.Mode().Perm()) // some file systems have no permissions
	}
	if err := fillBuffered(f, fill); err != nil {
		if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == f.Name() {
			return cannotWrite(path, err)
		}
		return err
	}
	if err := errors.Join(f.Sync(), f.Close()); err != nil {
		return cannotWrite(path, err)
	}
	if err := os.Rename(f.Name(), target); err != nil {
		return cannotWrite(path, err)
	}
	return syncFolder(target)
}

// syncFolder makes the new name of a file last through a loss of power, where the system can.
func syncFolder(path string) error {
	folder, err := os.Open(filepath.Dir(path))
	if err == nil {
		err = errors.Join(folder.Sync(), folder.Close())
	}
	// Windows denies it, some file systems lack it, and one may write to a folder that one may not read.
	if err == nil || errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EINVAL) || errors.Is(err, errors.ErrUnsupported) || runtime.GOOS == "windows" {
		return nil
	}
	return fmt.Errorf("%s is written, but may not last through a loss of power: %w", path, err)
}

// Check reports at once the error that Write would meet in creating path, so that a command can refuse
// before its long work. It also refuses a path that is one of the command's inputs, where "-" is
// standard input.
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
	f, err := createBeside(resolve(path))
	if err != nil {
		return cannotWrite(path, err)
	}
	discard(f)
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

// createBeside differs from os.CreateTemp in leaving the permissions to the umask.
func createBeside(path string) (*os.File, error) {
	if _, err := os.Stat(path); err != nil && !errors.Is(err, fs.ErrNotExist) { // such as a loop of links
		return nil, err
	}
	name := filepath.Join(filepath.Dir(path), ".dynconn-"+rand.Text()+".tmp")
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
}

// discard removes a temporary file, unless it has been renamed.
func discard(f *os.File) {
	_ = f.Close()
	_ = os.Remove(f.Name())
}

func fillBuffered(f *os.File, fill func(io.Writer) error) error {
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
