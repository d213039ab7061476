//go:build long

package hybrid

import (
	"testing"

	"github.com/dynconn/dynconn/proptest"
)

func TestLongRuns(t *testing.T) {
	proptest.Test(t, New)
	proptest.Test(t, newRestless)
}
