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
