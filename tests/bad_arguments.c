#include <stdio.h>

#include "cliquecd.h"

static cliquecd_job report(const cliquecd_graph *graph, const char *options) {
    cliquecd_job job;
    char message[200];
    cliquecd_clique_guided(graph, options, &job);
    int status = cliquecd_job_wait(job, -1);
    cliquecd_job_error(job, message, sizeof message);
    printf("%d %s\n", status, message);
    cliquecd_job_free(job);
    return job;
}

int main(void) {
    const int64_t both_ends[] = {0, 1, 2}, one_end[] = {0, 1, 1};
    const int32_t neighbors[] = {1, 0};
    const double negative[] = {-1, -1};
    const cliquecd_graph edge = {2, both_ends, neighbors};

    report(NULL, NULL);
    report(&(cliquecd_graph){2}, NULL);
    report(&(cliquecd_graph){2, one_end, neighbors}, NULL);
    report(&(cliquecd_graph){2, both_ends, neighbors, negative}, NULL);
    report(&edge, "{\"speed\": 1}");
    report(&edge, "{\"cliques\": \"x\"}");
    cliquecd_job freed = report(&edge, "{\"memory_limit\": 1, \"validate\": false}");
    printf("no job: %d, freed job: %d %d %d\n", cliquecd_clique_guided(&edge, NULL, NULL), cliquecd_job_wait(freed, 0),
           cliquecd_job_free(freed), (int)cliquecd_job_result(freed, 0, NULL, NULL, 0));
    return 0;
}
