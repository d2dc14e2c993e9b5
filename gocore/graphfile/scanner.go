// Package graphfile parses graphs from UTF-8 text. Its errors name the line at fault.
package graphfile

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// scanner cuts text into lines and lines into fields. A line ends at \n, \r\n or \r.
type scanner struct {
	job  *work.Job
	text []byte
	// isLenient sets isBroken for misplaced quotes, and does not fail.
	isLenient, isBroken bool
	// at is the next byte to read, and line its line number, from 1.
	at, line int
	reported int
}

func newScanner(job *work.Job, text []byte) *scanner {
	job.Stage("reading", len(text))
	return &scanner{job: job, text: text, line: 1}
}

func (s *scanner) atEnd() bool { return s.at == len(s.text) }

// lineCount is at least the number of lines.
func lineCount(text []byte) int {
	feeds, returns := bytes.Count(text, []byte("\n")), bytes.Count(text, []byte("\r"))
	if returns > 0 {
		returns -= bytes.Count(text, []byte("\r\n"))
	}
	return feeds + returns + 1
}

// peek skips blanks, and returns the first byte of the next field, or \n at the end of the line.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if c := s.text[s.at]; c != ' ' && c != '\t' {
			if c == '\r' {
				break
			}
			return c
		}
	}
	return '\n'
}

// field returns the next field of the line, or nil. A field in double quotes may hold blanks.
func (s *scanner) field() []byte {
	switch s.peek() {
	case '\n':
		return nil
	case '"':
		field := s.quotedField(false)
		if !s.atEnd() && s.text[s.at] > ' ' {
			s.misquoted("text follows a closing double quote")
		}
		return field
	}
	text, start, end := s.text, s.at, s.at
	for ; end < len(text); end++ {
		if c := text[end]; c <= ' ' && (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
			break
		}
	}
	s.at = end
	return text[start:end]
}

// quotedField reads from a double quote to its partner. Between them, two stand for one.
func (s *scanner) quotedField(maySpanLines bool) []byte {
	rest, length, hasQuotes, stops := s.text[s.at+1:], 0, false, "\"\r\n"
	if maySpanLines {
		stops = `"`
	}
	for ; ; length, hasQuotes = length+2, true {
		more := bytes.IndexAny(rest[length:], stops)
		if more < 0 || rest[length+more] != '"' {
			s.misquoted("a double quote is not closed")
			s.at++
			return rest[:0]
		}
		if length += more; length+1 == len(rest) || rest[length+1] != '"' {
			break
		}
	}
	field := rest[:length]
	s.at, s.line = s.at+length+2, s.line+lineCount(field)-1
	if hasQuotes {
		return bytes.ReplaceAll(field, []byte(`""`), []byte(`"`))
	}
	return field
}

func (s *scanner) misquoted(message string) {
	if s.isBroken = true; !s.isLenient {
		s.fail("%s", message)
	}
}

// checkName refuses a text on a line if it would end early in a list of names.
func checkName(line int, name []byte) {
	if bytes.IndexByte(name, 0) >= 0 {
		failAt(line, "a field holds a zero byte")
	}
}

// appendName adds a checked text and a zero byte to a list that is counted against job.
func appendName(job *work.Job, list, name []byte) []byte {
	return append(append(work.Grow(job, list, len(name)+1), name...), 0)
}

// nextLine skips the rest of the line.
func (s *scanner) nextLine() {
	for s.at < len(s.text) {
		c := s.text[s.at]
		s.at++
		if c == '\n' || c == '\r' && (s.atEnd() || s.text[s.at] != '\n') {
			break
		}
	}
	s.line++
	if s.at-s.reported > 1<<16 {
		s.job.Advance(s.at - s.reported)
		s.reported = s.at
	}
}

func (s *scanner) fail(format string, args ...any) { failAt(s.line, format, args...) }

func failAt(line int, format string, args ...any) {
	work.Abort(work.InputErrorf("line %d: %s", line, fmt.Sprintf(format, args...)))
}

// weight reads a number. One beyond the range of float64 is infinite, and refused where it is used.
func (s *scanner) weight(field []byte) float64 {
	weight, err := strconv.ParseFloat(string(field), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		s.fail("the weight %.40q is not a number", field)
	}
	return weight
}

// plainInteger reads a field that is exactly how an int64 prints: no plus sign, no leading zero.
func plainInteger(field []byte) (value int64, ok bool) {
	const safeDigits = 18
	if len(field) == 0 || len(field) > safeDigits || field[0] == '-' {
		value, err := strconv.ParseInt(string(field), 10, 64)
		return value, err == nil && strconv.FormatInt(value, 10) == string(field)
	}
	for _, c := range field {
		if c -= '0'; c > 9 {
			return 0, false
		}
		value = 10*value + int64(c)
	}
	return value, field[0] != '0' || len(field) == 1
}

// count reads a whole number that is not negative.
func (s *scanner) count(field []byte, what string) int64 {
	if field == nil {
		s.fail("%s is missing", what)
	}
	for len(field) > 1 && field[0] == '0' {
		field = field[1:]
	}
	value, ok := plainInteger(field)
	if !ok || value < 0 {
		s.fail("%s must be a whole number, not %.40q", what, field)
	}
	return value
}

// unlistedNodes is how many isolated nodes a header may promise, in a format where they take no room.
const unlistedNodes = 1 << 24

// nodeCount reads a header's number of nodes, and refuses more than the file could hold: a byte for each,
// but for so many that need none.
func (s *scanner) nodeCount(field []byte, unlisted int64) int {
	nodes := s.count(field, "the header's number of nodes")
	if size := int64(len(s.text)); nodes > min(size+unlisted, graph.MaxNodes) {
		s.fail("the header promises %d nodes, too many for a file of %d bytes", nodes, size)
	}
	return int(nodes)
}

// sizes reads a header's numbers of nodes and edges.
func (s *scanner) sizes(unlisted int64) (nodes, edges int64) {
	nodes, edges = int64(s.nodeCount(s.field(), unlisted)), s.count(s.field(), "the header's number of edges")
	if size := int64(len(s.text)); edges > size {
		s.fail("the header promises %d edges, too many for a file of %d bytes", edges, size)
	}
	return nodes, edges
}

// node reads one of the nodes 1 to n, and counts it from 0.
func (s *scanner) node(field []byte, role string, n int) int32 {
	if number, ok := plainInteger(field); ok && 1 <= number && number <= int64(n) {
		return int32(number - 1)
	}
	number := s.count(field, "the "+role)
	if number < 1 || number > int64(n) {
		s.fail("the %s %d is not among the nodes 1 to %d", role, number, n)
	}
	return int32(number - 1)
}
