package opfile

import (
	"github.com/dynconn/dynconn/internal/tool/formats"
	"github.com/dynconn/dynconn/internal/tool/ops"
	"github.com/dynconn/dynconn/internal/tool/textin"
)

// readUpdates is like read for an update sequence: "# n k", then "1 u v" and "0 u v".
func readUpdates(in *textin.Input, v visitor) error {
	log, err := formats.ReadLog(in, formats.Options{Format: "updates"})
	if err != nil {
		return err
	}
	v.begin(log.Declared)
	for _, r := range log.Records {
		s := step{ops.Add, [2]name{nameOf(log.Names[r.U]), nameOf(log.Names[r.V])}}
		if r.Remove {
			s.kind = ops.Del
		}
		if err := v.visit(&s); err != nil {
			return err
		}
	}
	return nil
}
