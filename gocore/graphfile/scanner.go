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
	// isBlank marks the bytes that separate fields.
	isBlank [256]bool
	// at is the next byte to read, and line its line number, from 1.
	at, line int
	reported int
}

func newScanner(job *work.Job, text []byte, tabsOnly bool) *scanner {
	job.Stage("reading", len(text))
	s := &scanner{job: job, text: text, line: 1}
	s.isBlank['\t'], s.isBlank[' '] = true, !tabsOnly
	return s
}

func (s *scanner) atEnd() bool { return s.at == len(s.text) }

// lineCount is at least the number of lines.
func (s *scanner) lineCount() int {
	feeds, returns := bytes.Count(s.text, []byte("\n")), bytes.Count(s.text, []byte("\r"))
	if returns > 0 {
		returns -= bytes.Count(s.text, []byte("\r\n"))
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
		return s.quotedField()
	}
	text, start, end := s.text, s.at, s.at
	for ; end < len(text); end++ {
		if c := text[end]; c <= ' ' && (s.isBlank[c] || c == '\n' || c == '\r') {
			break
		}
	}
	s.at = end
	for text[end-1] == ' ' {
		end--
	}
	return text[start:end]
}

func (s *scanner) quotedField() []byte {
	rest := s.text[s.at+1:]
	length := bytes.IndexAny(rest, "\"\r\n")
	if length < 0 || rest[length] != '"' {
		s.fail("a double quote is not closed")
	}
	s.at += length + 2
	if !s.atEnd() && s.text[s.at] > ' ' {
		s.fail("text follows a closing double quote")
	}
	return rest[:length]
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

func (s *scanner) fail(format string, args ...any) {
	work.Abort(work.InputErrorf("line %d: %s", s.line, fmt.Sprintf(format, args...)))
}

// weight reads a number. One beyond the range of float64 is infinite, and refused where it is used.
func (s *scanner) weight(field []byte, advice string) float64 {
	weight, err := strconv.ParseFloat(string(field), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) {
		s.fail("the weight %.40q is not a number%s", field, advice)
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

// sizes reads a header's numbers of nodes and edges, and refuses more than the file could hold:
// a byte for each, but for so many nodes that need none.
func (s *scanner) sizes(unlistedNodes int64) (nodes, edges int64) {
	nodes, edges = s.count(s.field(), "the header's number of nodes"), s.count(s.field(), "the header's number of edges")
	if size := int64(len(s.text)); nodes > min(size+unlistedNodes, graph.MaxNodes) || edges > size {
		s.fail("the header promises %d nodes and %d edges, too many for a file of %d bytes", nodes, edges, size)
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
