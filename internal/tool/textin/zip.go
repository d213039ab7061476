package textin

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
)

// maxPipedZip bounds a zip archive that is not a regular file. Its directory stands at its end, so it
// is held in memory.
const maxPipedZip = 128 << 20

// accessory matches the paths of what comes with the data in an archive: folders, hidden files and papers.
var accessory = regexp.MustCompile(`(?i)/$|(^|/)(\.[^./]|__MACOSX/|(read_?me|licen[sc]e|copying|citation)[^/]*$)|\.(md|html?|pdf|png|jpe?g)$`)

// graphName matches the extensions that only graph files have.
var graphName = regexp.MustCompile(`(?i)\.(graphml|gexf|gml|gv|net|paj|mtx|edges|edgelist|adjlist|sif|graph|gr)$`)

// openZip returns the content of the one graph file in the archive that in.r reads. whole is that
// archive, or is empty if the archive allows no random access.
func (in *Input) openZip(whole *io.SectionReader) (io.Reader, error) {
	if whole.Size() == 0 {
		data, err := io.ReadAll(io.LimitReader(in.r, maxPipedZip+1))
		if err != nil {
			return nil, err
		}
		if len(data) > maxPipedZip {
			return nil, fmt.Errorf("is a zip archive larger than the limit of %d MiB for one in a stream: save it as a file", maxPipedZip>>20)
		}
		whole = io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data)))
	}
	archive, err := zip.NewReader(whole, whole.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no path is written to
		return nil, fmt.Errorf("the zip archive is cut short or damaged: %w", err)
	}
	file, err := dataFile(archive.File)
	if err != nil {
		return nil, err
	}
	const encrypted = 1
	content, err := file.Open()
	if err != nil || file.Flags&encrypted != 0 {
		return nil, fmt.Errorf("%q in the zip archive is encrypted, damaged or packed by a rare method: unpack it first", file.Name)
	}
	in.contentName = file.Name
	if len(archive.File) > 1 {
		in.Notef(0, "read %q, the one graph file in the archive", file.Name)
	}
	return content, nil
}

// dataFile returns the one file that is no accessory, or else the one that is named as a graph.
func dataFile(files []*zip.File) (*zip.File, error) {
	if slices.ContainsFunc(files, func(f *zip.File) bool { return f.Name == "[Content_Types].xml" || f.Name == "mimetype" }) {
		return nil, errors.New("is a workbook or another office document: save it as CSV")
	}
	files = slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return accessory.MatchString(f.Name) })
	graphs := slices.DeleteFunc(slices.Clone(files), func(f *zip.File) bool { return !graphName.MatchString(f.Name) })
	switch {
	case len(graphs) == 1:
		return graphs[0], nil
	case len(files) == 1:
		return files[0], nil
	case len(files) == 0:
		return nil, errors.New("is a zip archive without a data file")
	}
	return nil, fmt.Errorf("is a zip archive of %d data files, such as %.80q and %.80q: unpack it, and name one",
		len(files), files[0].Name, files[1].Name)
}
