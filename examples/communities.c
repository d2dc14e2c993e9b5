/* Finds the communities of two triangles that are joined by the edge 2-3. */
#include <stdio.h>

#include "cliquecd.h"

enum { NODES = 6 };

int main(void) {
    const int64_t offsets[NODES + 1] = {0, 2, 4, 7, 10, 12, 14};
    const int32_t neighbors[] = {1, 2, 0, 2, 0, 1, 3, 2, 4, 5, 3, 5, 3, 4};
    const cliquecd_graph graph = {.n_nodes = NODES, .offsets = offsets, .neighbors = neighbors};

    cliquecd_job job;
    cliquecd_clique_guided(&graph, "{\"merge\": \"cnm\"}", &job);
    if (cliquecd_job_wait(job, -1) != CLIQUECD_OK) {
        char message[256];
        cliquecd_job_error(job, message, sizeof message);
        fprintf(stderr, "%s\n", message);
        cliquecd_job_free(job);
        return 1;
    }

    int64_t starts[NODES + 1];
    int32_t members[NODES];
    int64_t communities = cliquecd_job_result(job, 0, NULL, starts, sizeof starts) - 1;
    cliquecd_job_result(job, 1, NULL, members, sizeof members);
    cliquecd_job_free(job);

    for (int64_t c = 0; c < communities; c++) {
        for (int64_t i = starts[c]; i < starts[c + 1]; i++) {
            printf("%d%c", members[i], i + 1 < starts[c + 1] ? ' ' : '\n');
        }
    }
    return 0;
}
