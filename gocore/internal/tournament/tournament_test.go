package tournament

import (
	"math"
	"testing"

	"pgregory.net/rapid"

	"cliquecd/gocore/work"
)

func TestBestMatchesAScan(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		type bid struct {
			score  float64
			ticket int32
		}
		beats := func(a, b bid) bool { return a.score > b.score || a.score == b.score && a.ticket < b.ticket }
		players := rapid.IntRange(1, 20).Draw(t, "players")
		tree, bids := New(work.New(work.Limits{}), players), map[int32]bid{}
		for range 60 {
			player := rapid.Int32Range(0, int32(players-1)).Draw(t, "player")
			b := bid{
				rapid.SampledFrom([]float64{-1e300, -2, math.Copysign(0, -1), 0, 5e-324, 1, 2}).Draw(t, "score"),
				rapid.Int32Range(0, 3).Draw(t, "ticket"),
			}
			switch rapid.IntRange(0, 2).Draw(t, "action") {
			case 0:
				tree.Set(player, Entry{})
				delete(bids, player)
			case 1:
				tree.Set(player, Bid(player, b.score, b.ticket))
				bids[player] = b
			case 2:
				tree.Raise(Bid(player, b.score, b.ticket))
				if old, ok := bids[player]; !ok || beats(b, old) {
					bids[player] = b
				}
			}
			best := tree.Best()
			got := bid{best.Score(), best.Ticket()}
			if best.IsBid() != (len(bids) > 0) || best.IsBid() && got != bids[best.Player()] {
				t.Fatalf("the best is %v, but the bids are %v", got, bids)
			}
			for _, other := range bids {
				if beats(other, got) {
					t.Fatalf("%v beats the best, %v", other, got)
				}
			}
		}
	})
}

func TestABidKeepsItsParts(t *testing.T) {
	for _, score := range []float64{math.Inf(-1), -1.5, 0, 5e-324, 3, math.Inf(1)} {
		for _, number := range []int32{0, 77, math.MaxInt32} {
			e := Bid(number, score, math.MaxInt32-number)
			if !e.IsBid() || e.Player() != number || e.Score() != score || e.Ticket() != math.MaxInt32-number {
				t.Errorf("player %d with %v became %d with %v and the ticket %d", number, score, e.Player(), e.Score(), e.Ticket())
			}
		}
	}
}

func TestEachPlayerKeepsItsOwnBid(t *testing.T) {
	for players := range int32(7) {
		job := work.New(work.Limits{})
		tree := New(job, int(players))
		if tree.Best().IsBid() || job.PeakMemory() != 32*int64(max(players, 1)) {
			t.Errorf("a new tree of %d has a winner, or takes %d bytes", players, job.PeakMemory())
		}
		for player := range players {
			tree.Warm(player)
			tree.Set(player, Bid(player, 2, 0))
			tree.Raise(Bid(player, float64(player), 0))
		}
		for player := range players {
			if got := tree.Of(player); got != Bid(player, float64(max(player, 2)), 0) {
				t.Errorf("player %d of %d has the score %v", player, players, got.Score())
			}
		}
	}
}
