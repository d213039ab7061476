package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A role is what a column holds.
type role uint8

const (
	roleU role = iota
	roleV
	roleTime
	roleClock // the time of day that goes with a date
	roleEnd   // when the edge goes
	roleDuration
	roleWeight
	roleState
	roleActive // whether the row is an edge at all
	roleEvent  // CONN, in a trace that has other events too
	noRole
)

const absent = -1

// A layout has the column for each role. Any but u and v may be absent.
type layout [noRole]int

// newLayout gives the roles to the leading columns.
func newLayout(roles ...role) (l layout) {
	for r := range l {
		l[r] = slices.Index(roles, role(r))
	}
	return l
}

// with returns l with the column in the role r, and in no other.
func (l layout) with(r role, column int) layout {
	if old := slices.Index(l[:], column); old >= 0 && column != absent {
		l[old] = absent
	}
	l[r] = column
	return l
}

// String returns l in the notation of --columns.
func (l layout) String() string {
	names := slices.Repeat([]string{"_"}, 1+slices.Max(l[:roleEvent]))
	for r, i := range l[:roleEvent] {
		if i != absent {
			names[i] = roleWords[r][0]
		}
	}
	return strings.Join(names, ",")
}

// parseColumns returns the roles in a value of --columns.
func parseColumns(list string) (roles []role, err error) {
	if list == "" {
		return nil, nil
	}
	for name := range strings.SplitSeq(list, ",") {
		r := min(roleOf(name), timeRole(name))
		switch {
		case strings.TrimSpace(name) == "_":
		case r == noRole:
			return nil, fmt.Errorf("--columns: unknown column %q: choose from u, v, time, clock, end, duration, weight, state, active and _", name)
		case slices.Contains(roles, r):
			return nil, fmt.Errorf("--columns: %s is named twice", roleWords[r][0])
		}
		roles = append(roles, r)
	}
	if !slices.Contains(roles, roleU) || !slices.Contains(roles, roleV) {
		return nil, errors.New("--columns: name both u and v, as in time,u,v")
	}
	return roles, nil
}
