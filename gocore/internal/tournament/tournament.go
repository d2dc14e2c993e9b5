// Package tournament finds the best of a fixed number of players whose scores change.
package tournament

import (
	"math"
	"math/bits"

	"cliquecd/gocore/internal/prefetch"
	"cliquecd/gocore/work"
)

// Entry is a player's bid, packed so that a better bid is a larger 128-bit integer: the higher
// score wins, then the lower ticket. The zero Entry is no bid, and loses to all.
type Entry struct{ high, low uint64 }

const signBit = 1 << 63

// Bid returns an Entry. The score must not be NaN, nor the ticket negative.
func Bid(player int32, score float64, ticket int32) Entry {
	raw := math.Float64bits(score + 0) // adding zero turns -0 into +0
	ordered := raw ^ (uint64(int64(raw)>>63) | signBit)
	return Entry{ordered, uint64(^uint32(ticket))<<32 | uint64(uint32(player))}
}

// IsBid reports whether e is other than the zero Entry.
func (e Entry) IsBid() bool { return e.high != 0 }

// Player returns who made the bid.
func (e Entry) Player() int32 { return int32(uint32(e.low)) }

// Ticket returns the bid's tie-breaker.
func (e Entry) Ticket() int32 { return int32(^uint32(e.low >> 32)) }

// Score returns the bid's score.
func (e Entry) Score() float64 {
	return math.Float64frombits(e.high ^ (uint64(int64(^e.high)>>63) | signBit))
}

// lossMask is all ones if e loses to other, and else zero.
func (e Entry) lossMask(other Entry) uint64 {
	_, borrow := bits.Sub64(e.low, other.low, 0)
	_, borrow = bits.Sub64(e.high, other.high, borrow)
	return -borrow
}

// Tree is a binary tournament: node i holds the better of nodes 2i and 2i+1.
type Tree struct {
	nodes   []Entry
	players int
}

// New returns a tournament in which no player has a bid.
func New(job *work.Job, players int) Tree {
	return Tree{work.Make[Entry](job, 2*max(players, 1)), players}
}

// Best returns the winning bid, or the zero Entry if there is none.
func (t Tree) Best() Entry { return t.nodes[1] }

// Of returns a player's bid.
func (t Tree) Of(player int32) Entry { return t.nodes[t.players+int(player)] }

// Warm prefetches a player's bid.
func (t Tree) Warm(player int32) { prefetch.One(&t.nodes[t.players+int(player)]) }

// Set replaces a player's bid.
func (t Tree) Set(player int32, e Entry) {
	nodes := t.nodes
	// Who wins a match is unpredictable, so it is decided without a branch.
	for i := t.players + int(player); i > 0 && nodes[i] != e; i >>= 1 {
		nodes[i] = e
		rival := nodes[i^1]
		lost := e.lossMask(rival)
		e.high ^= (e.high ^ rival.high) & lost
		e.low ^= (e.low ^ rival.low) & lost
	}
}

// Raise makes e its player's bid if it beats the present one.
func (t Tree) Raise(e Entry) {
	for i := t.players + int(e.Player()); i > 0 && t.nodes[i].lossMask(e) != 0; i >>= 1 {
		t.nodes[i] = e
	}
}
