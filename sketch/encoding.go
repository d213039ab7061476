package sketch

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
)

const (
	magic         = "DCSK"
	latestVersion = 2

	// Where the fields of the header start.
	versionAt = len(magic)
	depthAt   = versionAt + 1
	columnsAt = depthAt + 1
	seedAt    = columnsAt + 2

	headerSize = seedAt + 8
	codeSize   = 16
)

func encodedSize(buckets int) int { return headerSize + buckets*codeSize + crc32.Size }

// MarshalBinary encodes s in 20 + 16·columns·depth bytes, in linear time. It fails only on a zero
// Sketch. The same seed, shape and set give the same bytes on every platform, and later releases will
// go on reading them. Versions 1 and 2 differ only in the checksum of an edge, and a sketch is written
// in the version that it has. The layout is this, with integers little-endian:
//
//	4 bytes   "DCSK"
//	1 byte    version, which also fixes the hashes
//	1 byte    depth
//	2 bytes   columns
//	8 bytes   seed
//	16 bytes  for each depth and then each column: the XOR of u<<32 | v, then of the checksums
//	4 bytes   CRC-32 (IEEE) of all that precedes
func (s *Sketch) MarshalBinary() ([]byte, error) {
	if s.columns == 0 {
		return nil, errors.New("sketch: MarshalBinary: zero Sketch; use New")
	}
	data := append(make([]byte, 0, encodedSize(len(s.buckets))), magic...)
	data = append(data, byte(s.version), byte(s.depth))
	data = binary.LittleEndian.AppendUint16(data, uint16(s.columns))
	data = binary.LittleEndian.AppendUint64(data, s.seed)
	for _, bucket := range s.buckets {
		data = binary.LittleEndian.AppendUint64(data, bucket.key)
		data = binary.LittleEndian.AppendUint64(data, bucket.check)
	}
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data)), nil
}

// UnmarshalBinary replaces s, with its seed, shape and version, by the sketch that [Sketch.MarshalBinary]
// encoded as data. Truncated, overlong or damaged data, or an unknown version, is an error and leaves
// s as it was. It takes time and space linear in len(data), and does not keep data.
func (s *Sketch) UnmarshalBinary(data []byte) error {
	decoded, err := decode(data)
	if err != nil {
		return fmt.Errorf("sketch: UnmarshalBinary: %w", err)
	}
	*s = *decoded
	return nil
}

func decode(data []byte) (*Sketch, error) {
	if !bytes.HasPrefix([]byte(magic), data[:min(len(data), len(magic))]) {
		return nil, fmt.Errorf("not a sketch: it does not begin with %q", magic)
	}
	if len(data) < headerSize {
		return nil, fmt.Errorf("truncated: %d bytes, and the header alone takes %d", len(data), headerSize)
	}
	version := int(data[versionAt])
	if version < 1 || version > latestVersion {
		return nil, fmt.Errorf("unknown version %d: this release reads versions 1 to %d", version, latestVersion)
	}
	columns, depth := int(binary.LittleEndian.Uint16(data[columnsAt:])), int(data[depthAt])
	if err := Validate(columns, depth); err != nil {
		return nil, fmt.Errorf("damaged header: %w", err)
	}
	size := encodedSize(columns * depth)
	if len(data) < size {
		return nil, fmt.Errorf("truncated: %d bytes of %d", len(data), size)
	}
	if len(data) > size {
		return nil, fmt.Errorf("too long: %d bytes, and the sketch ends after %d", len(data), size)
	}
	body, sum := data[:size-crc32.Size], data[size-crc32.Size:]
	if crc32.ChecksumIEEE(body) != binary.LittleEndian.Uint32(sum) {
		return nil, errors.New("damaged: the CRC does not match")
	}

	s := New(binary.LittleEndian.Uint64(data[seedAt:]), columns, depth)
	s.version = version
	for i := range s.buckets {
		bucket := body[headerSize+i*codeSize:]
		s.buckets[i] = code{binary.LittleEndian.Uint64(bucket), binary.LittleEndian.Uint64(bucket[8:])}
	}
	return s, nil
}
