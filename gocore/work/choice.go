package work

import (
	"slices"
	"strings"
)

// Choose returns the position of value among an option's choices, or an error that lists them.
func Choose(option, value string, choices []string) (int, error) {
	if i := slices.Index(choices, value); i >= 0 {
		return i, nil
	}
	return 0, InputErrorf("%s must be one of '%s', not '%s'", option, strings.Join(choices, "', '"), value)
}
