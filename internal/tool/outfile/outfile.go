// Package outfile writes output files whole or not at all, and keeps names in them safe for spreadsheets.
package outfile

import (
	"bufio"
	"cmp"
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
	f, err := createBeside(target)
	if err != nil {
		return cannotWrite(path, err)
	}
	defer os.Remove(f.Name()) //nolint:errcheck // it is gone if all went well
	err = cmp.Or(fillBuffered(f, fill), f.Sync(), f.Close())
	if err == nil {
		err = atomic.ReplaceFile(f.Name(), target)
	}
	if err != nil {
		return cannotWrite(path, err)
	}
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
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		if err == nil && info.Mode().IsRegular() && os.SameFile(old, info) {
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
	return errors.Join(f.Close(), os.Remove(f.Name()))
}

// createBeside creates the temporary file that is to take the name path, with the permissions of the file that
// has that name now. It refuses if that file cannot be replaced, which it asks by calls that cannot change it.
func createBeside(path string) (*os.File, error) {
	const flags = os.O_WRONLY | os.O_CREATE | os.O_EXCL
	temporary := filepath.Join(filepath.Dir(path), ".dynconn-"+rand.Text()+".tmp")
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return os.OpenFile(temporary, flags, 0o666)
	} else if err != nil {
		return nil, err
	}
	f, err := os.OpenFile(path, os.O_WRONLY, 0)
	_ = f.Close() // which a nil file allows, as it does Chmod below
	switch {
	case old.Mode()&0o222 == 0 || errors.Is(err, fs.ErrPermission):
		return nil, errors.New("it is read-only")
	case errors.Is(syscall.Rmdir(path), fs.ErrPermission): // which is checked before the file turns out to be no folder
		return nil, errors.New("its folder does not let you replace it")
	case errors.Is(os.Link(path, temporary), syscall.EXDEV):
		return nil, errors.New("it is mounted by itself, and so cannot be replaced")
	}
	_ = os.Remove(temporary) // the link
	f, err = os.OpenFile(temporary, flags, old.Mode().Perm())
	_ = f.Chmod(old.Mode().Perm()) // to undo the umask, where the file system has permissions
	return f, err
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
