package louvain

import (
	"cliquecd/gocore/graph"
	"cliquecd/gocore/work"
)

// adoptStrays keeps the levels nested after moves on the way down. A node that has left its parent's
// community takes the parent of its heaviest neighbour in the new one, or else any parent there.
func (e *engine) adoptStrays(l, above *level) {
	anyParent := e.members
	for parent, c := range above.community {
		anyParent[c] = int32(parent)
	}
	for v, c := range l.community {
		if above.community[l.parent[v]] == c {
			continue
		}
		e.job.Check()
		neighbors, start := l.row(int32(v))
		parent, heaviest := anyParent[c], 0.0
		for i, u := range neighbors {
			if weight := l.weight(start + i); weight > heaviest && above.community[l.parent[u]] == c {
				parent, heaviest = l.parent[u], weight
			}
		}
		l.parent[v] = parent
	}
}

// hierarchy returns the distinct partitions that the levels of the last climb stand for, finest first,
// counted against job. The last is that of the communities.
func (e *engine) hierarchy(job *work.Job) (partitions []graph.Partition) {
	lowest := e.levels[0]
	ancestors := setSingletons(e.members[:lowest.size()])
	for _, l := range e.levels[:e.depth-1] {
		for v, ancestor := range ancestors {
			ancestors[v] = l.parent[ancestor]
		}
		partitions = appendLevel(job, partitions, work.Clone(job, ancestors))
	}
	return appendLevel(job, partitions, lowest.community)
}

// appendLevel adds labels to partitions that nest in them, and takes the place of the last if that is the same.
func appendLevel(job *work.Job, partitions []graph.Partition, labels []int32) []graph.Partition {
	p := work.Must(graph.NewPartition(job, labels))
	if last := len(partitions) - 1; last >= 0 && partitions[last].Count == p.Count {
		work.Free(job, partitions[last].Labels)
		partitions = partitions[:last]
	}
	return append(partitions, p)
}
