/* The C interface of cliquecd.
 *
 * Every computation is a job. A function starts it and returns at once; the caller waits for it,
 * reads its results, and frees it:
 *
 *     cliquecd_job job;
 *     cliquecd_clique_guided(&graph, "{\"merge\": \"dda\"}", &job);
 *     if (cliquecd_job_wait(job, -1) == CLIQUECD_OK) { cliquecd_job_result(job, 0, ...); ... }
 *     cliquecd_job_free(job);
 *
 * Ownership. Structures and option strings are read during the call. The arrays that they point to
 * are borrowed: they must stay alive and unchanged until the job is freed. The library never writes
 * to them, and results are copied into the caller's memory.
 *
 * Options are a JSON object, or NULL for the defaults. An unknown key is an error. Every job takes:
 *     "threads"       the number of workers; 0, the default, means the cores that the process may use
 *     "memory_limit"  the budget in bytes, with one copy of the results; 0, the default, means none
 *     "validate"      false skips the checks of graphs and covers that are known to be well formed
 *
 * A function that starts a job returns CLIQUECD_OK unless `job` is NULL. Every other fault is
 * reported by the job. All functions may be called from any thread, but not after a fork.
 */
#ifndef CLIQUECD_H
#define CLIQUECD_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Python's bindings are generated from here to the matching mark. */
/* BEGIN DECLARATIONS */

/* Changes only if existing callers would break. New functions, options and results do not change it. */
#define CLIQUECD_ABI_VERSION 1

/* Status codes. */
#define CLIQUECD_OK 0
#define CLIQUECD_RUNNING 1
#define CLIQUECD_CANCELLED 2
#define CLIQUECD_BAD_INPUT 3
#define CLIQUECD_LIMIT 4
#define CLIQUECD_INTERNAL 5
#define CLIQUECD_BATCH 6

/* The element types of results. */
#define CLIQUECD_UINT8 0
#define CLIQUECD_INT32 1
#define CLIQUECD_INT64 2
#define CLIQUECD_FLOAT64 3

/* A job's handle, which is never 0. */
typedef uint64_t cliquecd_job;

/* An undirected graph on the nodes 0 to n_nodes - 1, in compressed sparse rows.
 * Under the option "directed", n nodes take 2n rows, and the arc from u to v is an edge between u and n + v. */
typedef struct {
    int64_t n_nodes;
    const int64_t *offsets;     /* n_nodes + 1 positions in neighbors, from 0 */
    const int32_t *neighbors;   /* each edge from both ends; a row rises and excludes its own node */
    const double *weights;      /* beside neighbors, or NULL for ones */
    int64_t n_loops;
    const int32_t *loops;       /* the nodes with a self-loop, rising */
    const double *loop_weights; /* beside loops, or NULL for ones */
} cliquecd_graph;

/* Groups of nodes, which may overlap and may leave nodes out. */
typedef struct {
    int64_t n_groups;
    const int64_t *offsets; /* n_groups + 1 positions in members, from 0 */
    const int32_t *members; /* each group's nodes, rising */
} cliquecd_cover;

/* A column of texts, as Apache Arrow lays out a large string array. */
typedef struct {
    int64_t n_texts;
    const int64_t *offsets; /* n_texts + 1 positions in bytes, rising */
    int64_t n_bytes;
    const char *bytes;
} cliquecd_strings;

typedef struct {
    int64_t done, total;
    char stage[48]; /* ends with NUL; empty before the first stage */
} cliquecd_progress;

/* ---- The library ---- */

int32_t cliquecd_abi_version(void);

/* Stores what the library holds now: memory from the system, jobs that are not freed, and goroutines. */
int32_t cliquecd_usage(int64_t *bytes, int64_t *jobs, int64_t *goroutines);

/* Returns the address space of the library's heap. It is never given back, but later jobs use it again. */
int64_t cliquecd_heap_bytes(void);

/* Results: JSON text (uint8) with "kernel", "supported_kernels", "processor", "threads" and "go".
 * The environment variable CLIQUECD_KERNEL, read at load, caps the kernel; while it names no kernel,
 * every job fails. */
int32_t cliquecd_cpu_info(const char *options, cliquecd_job *job);

/* ---- Jobs. A handle that is not in use gives CLIQUECD_BAD_INPUT, or -1 for a length. ---- */

/* Returns the job's status once it has ended, or CLIQUECD_RUNNING after the timeout.
 * A negative timeout never runs out. A job that streams returns CLIQUECD_BATCH for each batch: its
 * results are then that batch, until the next wait. */
int32_t cliquecd_job_wait(cliquecd_job job, int32_t timeout_ms);

int32_t cliquecd_job_progress(cliquecd_job job, cliquecd_progress *progress);

/* Asks the job to stop, and does not wait for that. */
int32_t cliquecd_job_cancel(cliquecd_job job);

/* Copies a failed job's message as snprintf would, and returns its full length. */
int64_t cliquecd_job_error(cliquecd_job job, char *buffer, int64_t capacity);

/* Returns the number of elements in a result of a finished job or a batch, or -1 if there is none at that index.
 * Stores its element type unless `type` is NULL, and copies it to `buffer` if it fits in `capacity`
 * bytes. */
int64_t cliquecd_job_result(cliquecd_job job, int32_t index, int32_t *type, void *buffer, int64_t capacity);

/* Cancels the job, waits until it has stopped, and releases it. */
int32_t cliquecd_job_free(cliquecd_job job);

/* ---- Graphs and covers ----
 * A "graph" result is five arrays: offsets, neighbors, weights, loops and loop_weights; the weights
 * are empty if there are none. A "cover" result is two: offsets and members, largest group first. */

/* Rows that join the same nodes become one edge, and their weights add. `weights` may be NULL.
 * Options: "mirrors_count_once" reads a list in which every row has a reversed row of the same
 * weight as listing each edge twice; "mirror_tolerance" (0) is the share by which those weights may differ;
 * "repeats" ("count", "sum", "mean", "max" or "min") combines all the rows of a pair so, mirrored or not.
 * Results: graph; the first two nodes with a row that no reversed row matches (int32), or nothing. */
int32_t cliquecd_graph_from_edges(int64_t n_nodes, int64_t n_rows, const int32_t *sources, const int32_t *targets,
                                  const double *weights, const char *options, cliquecd_job *job);

/* Puts members[i] in groups[i], and joins the nodes that share a group.
 * Options: "weighting" ("count", "newman" or "jaccard"), "min_weight", "stream" (false). Results: graph.
 * With "stream", which saves holding it twice, the first batch is the most neighbors that it can have (int64). Each
 * other is the degrees (int64), neighbors and weights of some further nodes. */
int32_t cliquecd_graph_from_groups(int64_t n_nodes, int64_t n_groups, int64_t n_memberships, const int32_t *members,
                                   const int32_t *groups, const char *options, cliquecd_job *job);

/* Joins each point to its nearest. Equal points share a place, and `nearest` has a row of equal length for each place, with
 * other places from the nearest on. Options: "k" (15), "jaccard" (false; true weighs an edge by the Jaccard index of its ends'
 * neighbours, each with its own point). Results: graph. */
int32_t cliquecd_graph_from_nearest(int64_t n_points, const int32_t *place_of, int64_t n_places, int64_t n_entries,
                                    const int32_t *nearest, const char *options, cliquecd_job *job);

/* The edges among some nodes, which rise. Results: graph, whose node i is nodes[i]. */
int32_t cliquecd_subgraph(const cliquecd_graph *graph, int64_t n_kept, const int32_t *nodes, const char *options,
                          cliquecd_job *job);

/* Results: graph, without the edges and self-loops of negative weight. */
int32_t cliquecd_drop_negative_edges(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "min_weight" (0). Results: graph, without the lighter edges. Self-loops stay. */
int32_t cliquecd_drop_light_edges(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Finds the edges of adjacency lists in which both ends of an edge carry one key, and a self-loop is listed once.
 * Results: the positions of the edges' first ends, and of their second ends (int32). */
int32_t cliquecd_pair_ends(int64_t n_ends, const int64_t *keys, const char *options, cliquecd_job *job);

/* Puts nodes[i] in the group labels[i]. Results: cover. */
int32_t cliquecd_cover_from_memberships(int64_t n_memberships, const int32_t *nodes, const int32_t *labels,
                                        const char *options, cliquecd_job *job);

/* Each group of `selections` names some groups of `parts`, and becomes their union. Equal unions count
 * once. Results: cover. */
int32_t cliquecd_unite(int64_t n_nodes, const cliquecd_cover *parts, const cliquecd_cover *selections,
                       const char *options, cliquecd_job *job);

/* ---- Files, as UTF-8 text. In a result that lists texts (uint8), each ends with a zero byte. ---- */

/* Cuts text into rows of fields. Empty rows and comments, which start with # or %, are left out.
 * Options: "delimiter" ("", runs of blanks), "skip_lines" (0), "hashtags" (false; a word may start with # or %),
 * "sample" (0; else the most rows to read, of which those with misplaced quotes get no fields).
 * Results: the fields' texts; each row's number of fields, and its line (int64). */
int32_t cliquecd_read_rows(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* Reads a row for each edge. Options: the first three above, "columns" (2), "source" (0), "target" (1),
 * "weight" (-1, none), "header" (the source and target of rows to pass over), "spell_weights" (false),
 * "ragged" (false; any number of fields may follow the last one that is used).
 * Results: each row's source and target (int64), which are positions in the next result unless that is empty;
 * the ids' texts; the weights, which are likewise positions in the next; the weights' texts; the first line
 * of each of those (int64). */
int32_t cliquecd_read_edge_list(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* As cliquecd_read_edge_list, but it numbers the distinct ids in sorted order. Results: the sources, and the
 * targets (int32); the ids (int64) if all are plain integers, or else nothing; otherwise their texts; the last
 * three results above. */
int32_t cliquecd_read_numbered_edges(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* Takes names that each end with a zero byte. Results: the position of each in the next result (int32); the
 * distinct names' texts, in the order of their bytes. */
int32_t cliquecd_number_names(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* As cliquecd_number_names, for the texts of some columns, one after another. None may hold a zero byte. */
int32_t cliquecd_number_strings(int64_t n_columns, const cliquecd_strings *columns, const char *options,
                                cliquecd_job *job);

/* Reads a METIS file, whose node 1 becomes node 0. Results: graph. */
int32_t cliquecd_read_metis(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* Reads a DIMACS file, whose node 1 becomes node 0. Results: graph. */
int32_t cliquecd_read_dimacs(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* The same, before the rows are merged. Results: sources and targets (int32); weights, if any; the number of
 * nodes, and 1 if the rows are arcs (int64). */
int32_t cliquecd_read_dimacs_rows(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* Reads a Pajek file, whose first node becomes node 0. Results: sources and targets (int32); weights, if any; the
 * labels' texts, if every node has one; the number of nodes, and 1 if there are arcs (int64); 1 if there is a
 * square matrix, and the number of the file's first node (int64); for each row, 1 unless it is an edge (uint8). */
int32_t cliquecd_read_pajek(const char *text, int64_t length, const char *options, cliquecd_job *job);

/* ---- Cliques ---- */

/* Options: "min_size", "max_size" (0, no bound), "shard" (all). Results: one int64. */
int32_t cliquecd_count_maximal_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Streams the cliques, in an order that depends on the graph alone. Options: as above.
 * Results of each batch: offsets and members, as for a cover. */
int32_t cliquecd_maximal_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "exact" (true). Results: the nodes, rising (int32). */
int32_t cliquecd_maximum_clique(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* `node_weights` has one for each node. Results: the nodes of a clique that weighs most, rising (int32). */
int32_t cliquecd_heaviest_clique(const cliquecd_graph *graph, const double *node_weights, const char *options,
                                 cliquecd_job *job);

/* Counts all cliques, maximal or not. Options: "k" (0, every size from 1 up to the largest).
 * Results: each number in hexadecimal text that ends with a zero byte (uint8), since it may exceed any integer type. */
int32_t cliquecd_count_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Streams all cliques, by rising size and then in the order of their nodes. Results of each batch: offsets and members. */
int32_t cliquecd_all_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* The graph in which two maximal cliques are adjacent if they share a node.
 * Options: "min_size", "weighted" (false; by the number of shared nodes).
 * Results: graph; then the offsets and members of its nodes' cliques. */
int32_t cliquecd_clique_graph(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* ---- Cores and trusses ---- */

/* Results: each node's core number (int32). */
int32_t cliquecd_core_numbers(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Results: the number of triangles at each node (int64). */
int32_t cliquecd_triangles(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* The edges that each lie in k - 2 triangles of such edges. Options: "k" (2). Results: graph. */
int32_t cliquecd_truss(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Results: each edge's truss number (int32), in the order of the edges' lower ends and then their
 * higher ones. A triangle is a 3-truss. */
int32_t cliquecd_truss_numbers(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* ---- Methods. Results: cover. ---- */

/* Options: "cliques" ("mach", "bkd", "tomd" or "exact"). */
int32_t cliquecd_disjoint_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Merges from the disjoint groups in `start`, or from single nodes if it is NULL.
 * Options: "merge" ("cnm", "dda", "dda-m1", "dda-m2", "ly", "he", "he-prime" or "hn"),
 * "resolution" (1), "n_communities" (0, however many give the best modularity),
 * "refine" (false). */
int32_t cliquecd_greedy_modularity(const cliquecd_graph *graph, const cliquecd_cover *start, const char *options,
                                   cliquecd_job *job);

/* Options: those of the two functions above. */
int32_t cliquecd_clique_guided(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Merges by CNM while modularity does not fall, but down to no fewer communities than "fewest" (1), and
 * on to no more than "most". Other options: "resolution" (1). */
int32_t cliquecd_merge_between(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "k", "min_weight", "min_intensity", "assign" ("none", "eigenvector" or "propagation"). */
int32_t cliquecd_clique_percolation(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* As above, but chooses k, which comes after the cover (int64). */
int32_t cliquecd_clique_percolation_auto(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "ks" (as below), "thresholds" (rising), "by_intensity" (false: they bound the weights of edges).
 * Results, for each k and within that for each threshold: k, the number of communities and the largest size
 * (int64); the share of nodes covered, ratio, chi and entropy (float64). */
int32_t cliquecd_percolation_scan(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "min_weight", "min_intensity", "assign", and "ks" (3 and every larger k that has a community).
 * Results: the distinct values of k, rising (int64); then a cover for each. */
int32_t cliquecd_clique_percolation_levels(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "k" (0). */
int32_t cliquecd_k_communities(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "cores" (false), "k_min" (0), "k_max" (8), "resolution" (1), "refine" (false).
 * After the cover comes the k that gave it (int64). */
int32_t cliquecd_k_community_clustering(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Starts from the disjoint groups in `start`, or from single nodes if it is NULL.
 * Options: "resolution" (1), "seed" (0). After the cover comes one for each finer level, in turn. */
int32_t cliquecd_louvain(const cliquecd_graph *graph, const cliquecd_cover *start, const char *options,
                         cliquecd_job *job);

/* As above, and with "iterations" (2; 0 runs until nothing improves) and "constant_potts" (false; each
 * pair of nodes in a community costs the resolution). */
int32_t cliquecd_leiden(const cliquecd_graph *graph, const cliquecd_cover *start, const char *options,
                        cliquecd_job *job);

/* Options: "seed" (0). */
int32_t cliquecd_label_propagation(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* The fast label propagation of Traag and Subelj, in which a self-loop is a vote. Options: "seed" (0), and
 * "sweeps" (false) for the method of Raghavan, Albert and Kumara as they give it. */
int32_t cliquecd_fast_label_propagation(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Semi-synchronous label propagation, which uses no seed and no weights. */
int32_t cliquecd_label_propagation_by_colours(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "k" (3), "cliques" ("maximal" or "all"), "resolution" (1), "seed" (0). */
int32_t cliquecd_cbla(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "overlapping" (false), "effort" (1), "resolution" (1), "seed" (0). */
int32_t cliquecd_detect(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Runs one of those methods under any objective and limits. `start` and `node_weights`, which has a size for each node,
 * may be NULL. The `fixed` nodes stay together, and apart, as they are in `start`.
 * Options: "method" ("detect", "leiden" or "louvain") with its own, "objective" ("modularity", "cpm", or "map" for detect),
 * "constant_potts" (the same as "cpm"), "directed" (false), "signed" (false; true takes negative weights),
 * "min_community" (0), "max_community" (0, no bound). Results: those of the method. */
int32_t cliquecd_partition(const cliquecd_graph *graph, const cliquecd_cover *start, const double *node_weights,
                           int64_t n_fixed, const int32_t *fixed, const char *options, cliquecd_job *job);

/* Chooses a resolution for detect. `node_weights` may be NULL. Options: "seed" (0), "objective", "directed".
 * A "resolution" is ignored. Results, in one float64 array: the choice; the neutral resolution; the one whose
 * communities describe the graph most briefly, or 0 if a single group does; and, if those two differ, the instability of
 * runs at each. */
int32_t cliquecd_choose_resolution(const cliquecd_graph *graph, const double *node_weights, const char *options,
                                   cliquecd_job *job);

/* Finds exactly "n_communities" connected communities. Components with under a tenth of their mean size are left out.
 * Other options: "effort" (1), and those above. After the cover comes the resolution that it used (float64). */
int32_t cliquecd_detect_count(const cliquecd_graph *graph, const double *node_weights, const char *options,
                              cliquecd_job *job);

/* Runs detect on an array of graphs with the same nodes, for the weighted mean of their modularities. `layer_weights` may
 * be NULL, for equal ones. `directed` may be NULL, or is not 0 for each layer that holds arcs.
 * Options: "effort" (1), "resolution" (1), "seed" (0). */
int32_t cliquecd_detect_layers(int64_t n_layers, const cliquecd_graph *layers, const double *layer_weights,
                               const int32_t *directed, const char *options, cliquecd_job *job);

/* Runs detect, and again inside each community of more than "max_community" (10) nodes. Other options: "resolution" (1),
 * "seed" (0), "objective", "directed". After the cover comes one for each finer level, in turn. */
int32_t cliquecd_detect_hierarchy(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "threshold" (0, the commonest degree above 1), "seed" (0).
 * After the cover comes the threshold that gave it (int64). */
int32_t cliquecd_scoda(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* As above, on the maximal clique graph, and with "min_size". */
int32_t cliquecd_mscoda(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: "tolerance" (0.1), "runs" (10), "coverage" (0.5), "assign_homeless" (true), "seed" (0).
 * After the cover comes one for each coarser level, in turn. */
int32_t cliquecd_oslom(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* As above, on the maximal clique graph, and with "min_size" and "count_shared" (false; it gives the weights). */
int32_t cliquecd_moslom(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Results: for each group, a bound on the chance that a random graph with these degrees holds one like it (float64). */
int32_t cliquecd_significance(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                              cliquecd_job *job);

/* ---- Shards, for running on several machines. All must have the same release of the library. ---- */

/* Cuts the search for maximal cliques into shards of about equal cost. Options: "min_size", "max_size",
 * "shards" (about how many), "most_cost" (0, no bound). Results: bounds (int64), of which two neighbours are
 * the option "shard" for counting or streaming; each shard's rough nanoseconds. */
int32_t cliquecd_plan_cliques(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* The same for percolation, with its options and "shards". There are none where one machine is quicker. */
int32_t cliquecd_plan_percolation(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Options: those of percolation, "shard", "buckets" (1). Results: a tape for each bucket (int32). */
int32_t cliquecd_summarise_shard(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* Takes one bucket's tapes from all shards, end to end. Results: facts (int32). */
int32_t cliquecd_resolve_bucket(const int32_t *tape, int64_t length, const char *options, cliquecd_job *job);

/* Takes any facts, end to end. Results: facts that say the same in less room. */
int32_t cliquecd_reduce_facts(const int32_t *facts, int64_t length, const char *options, cliquecd_job *job);

/* Takes all the facts. Options: those of percolation. Results: cover. */
int32_t cliquecd_assemble_facts(const cliquecd_graph *graph, const int32_t *facts, int64_t length,
                                const char *options, cliquecd_job *job);

/* ---- Scores ---- */

/* The constant Potts model. `node_weights` may be NULL. Options: "resolution" (1), "directed", "signed".
 * Results: one float64. */
int32_t cliquecd_potts(const cliquecd_graph *graph, const cliquecd_cover *cover, const double *node_weights,
                       const char *options, cliquecd_job *job);

/* Options: "resolution" (1), "directed" (false), "signed" (false). Results: one float64. */
int32_t cliquecd_modularity(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                            cliquecd_job *job);

/* The two-level map equation of disjoint groups, in bits. Options: "resolution" (1, the inverse of the Markov time),
 * "directed" (false). Results: one float64. */
int32_t cliquecd_codelength(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                            cliquecd_job *job);

/* Results, for each group: internal edges and cut edges (int64), density and conductance (float64). */
int32_t cliquecd_summarize(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                           cliquecd_job *job);

/* Results: coverage, mirror coverage and performance, in one float64 array. */
int32_t cliquecd_separation(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                            cliquecd_job *job);

/* Results: the mean conductance and expansion of the groups, in one float64 array. */
int32_t cliquecd_isolation(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                           cliquecd_job *job);

/* Compares two covers of the same nodes. Options: "score", one of "omega" (the default, and the adjusted
 * Rand index on partitions), "nmi", "f1", "onmi-lfk" and "onmi-max". Results: one float64. */
int32_t cliquecd_compare_covers(int64_t n_nodes, const cliquecd_cover *first, const cliquecd_cover *second,
                                const char *options, cliquecd_job *job);

/* Results: for each of the groups, its highest Jaccard index with any of the others (float64). */
int32_t cliquecd_best_matches(int64_t n_nodes, const cliquecd_cover *groups, const cliquecd_cover *others,
                              const char *options, cliquecd_job *job);

/* ---- Reading a result. Self-loops play no part. ---- */

/* Results, for each membership, group by group and by falling weight inside: the node (int32); that weight, its share of
 * the node's, its standard score in the group, and the node's participation (float64). */
int32_t cliquecd_members(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                         cliquecd_job *job);

/* Results: the graph of the groups, with the weights between them. A shared node's edges are split equally. */
int32_t cliquecd_links(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                       cliquecd_job *job);

/* Lists the edges inside each group in turn. Results: their first and their second ends, as positions in the cover's
 * members (int64). */
int32_t cliquecd_edges_inside(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                              cliquecd_job *job);

/* Results: for each fine group, the coarse one that holds most of its nodes, or -1 (int32). */
int32_t cliquecd_parents(int64_t n_nodes, const cliquecd_cover *fine, const cliquecd_cover *coarse, const char *options,
                         cliquecd_job *job);

/* `counts` runs beside the graph's neighbors, or is NULL for zeros. Options: "directed" (false).
 * Results: the counts, with 1 more for each edge whose ends share a group (float64). */
int32_t cliquecd_count_inside(const cliquecd_graph *graph, const cliquecd_cover *cover, const double *counts,
                              const char *options, cliquecd_job *job);

/* `values` runs beside the graph's neighbors. Results: their mean over the edges inside each group, and over those of
 * each of the cover's members, or 0 without any (float64). */
int32_t cliquecd_mean_inside(const cliquecd_graph *graph, const cliquecd_cover *cover, const double *values,
                             const char *options, cliquecd_job *job);

/* Follows communities over time. The cover lists them window by window, and `starts` has the first of each window and then
 * their count. Unless `before` and `after` are NULL, a group can follow one of the window before only if its `before` is
 * that one's `after`. Options: "min_overlap" (0.3). Results: each group's number for life (int32); four int32 for each
 * event: its window, its kind (birth, death, growth, contraction, merge, split or return, from 0), the community, and the
 * other one of a merge or split or else -1. */
int32_t cliquecd_follow(int64_t n_nodes, const cliquecd_cover *cover, int64_t n_windows, const int64_t *starts,
                        const int32_t *before, const int32_t *after, const char *options, cliquecd_job *job);

/* ---- Drawing. Points are x and y in turn (float64). ---- */

/* Lets each group fill a disc, where discs overlap as their groups do. Results: the nodes' points. */
int32_t cliquecd_place(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options, cliquecd_job *job);

/* Places nodes by their edges alone, at an arbitrary scale. Results: x and y of each node (float64). Unless `cover` is NULL,
 * the subgraph of each group is placed by itself, and there is a point for each member of each group in turn. */
int32_t cliquecd_place_by_force(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                                cliquecd_job *job);

/* Places a disc for each node, apart from the others and near to those that it has heavy edges to. Results: their centres. */
int32_t cliquecd_place_discs(const cliquecd_graph *graph, const double *radii, const char *options, cliquecd_job *job);

/* Surrounds each group's points. Options: "distance" (1). Results: the offsets of the polygons (int64); their points. */
int32_t cliquecd_outline(int64_t n_nodes, const double *points, const cliquecd_cover *cover, const char *options,
                         cliquecd_job *job);

/* Colours groups, drawn at these centres and radii, so that neighbours differ. Options: "colours" (10).
 * Results: each group's colour, from 0 (int32). */
int32_t cliquecd_colour(const cliquecd_graph *graph, const cliquecd_cover *cover, const double *centres,
                        const double *radii, const char *options, cliquecd_job *job);

/* Gives each group a disc, and one more to the nodes in none. Options: "overview" (false; places no nodes).
 * Results: the graph of the discs; their centres as x and y; their radii; the nodes as x and y. */
int32_t cliquecd_layout(const cliquecd_graph *graph, const cliquecd_cover *cover, const char *options,
                        cliquecd_job *job);

/* ---- Generators ---- */

/* Options: "n", "mu", "average_degree", "max_degree", "min_community", "max_community", "tau1" (2),
 * "tau2" (1), "overlapping_nodes" (0), "overlapping_memberships" (2), "seed" (0). Results: graph; cover. */
int32_t cliquecd_lfr(const char *options, cliquecd_job *job);

/* Draws a random graph with the same degrees and self-loops, and shuffles the weights among its edges.
 * Options: "directed" (false), "seed" (0). Results: graph. */
int32_t cliquecd_rewire(const cliquecd_graph *graph, const char *options, cliquecd_job *job);

/* END DECLARATIONS */

#ifdef __cplusplus
}
#endif

#endif
