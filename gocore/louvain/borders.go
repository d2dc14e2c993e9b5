package louvain

// settleBorders visits the nodes that have an edge to another community, round after round, until none moves or the work
// of a few iterations is spent.
//
// On a path or a mesh, each move shifts two volumes and so lets a far border move by a node. That takes more rounds the
// larger the graph is, but borders are a small part of it, so here a round costs far less than an iteration.
func (s *search) settleBorders() {
	const readingsOfEveryRow = 8
	m, isListed := s.moverOver(s.labels), s.joined[:len(s.labels)]
	clear(isListed)
	m.queue = append(m.queue[:0], m.order...)
	m.skipRequeue = true
	for steps, before := readingsOfEveryRow*s.whole.bulk(), -1; steps > 0 && m.moves > before; m.queue, m.next = m.next, m.queue {
		before = m.moves
		m.visitInTurn(m.queue)
		// The next border lies on this one or beside it.
		m.next = m.next[:0]
		for _, v := range m.queue {
			s.job.Check()
			neighbors := m.adjacent(v)
			steps -= 2 * (1 + len(neighbors))
			for _, u := range neighbors {
				if s.labels[u] == s.labels[v] {
					continue
				}
				for _, end := range [2]int32{v, u} {
					if !isListed[end] {
						isListed[end], m.next = true, append(m.next, end)
					}
				}
			}
		}
		for _, v := range m.next {
			isListed[v] = false
		}
	}
	m.skipRequeue = false
}
