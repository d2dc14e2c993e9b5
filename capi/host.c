/* Undoes what the Go runtime changes in the process that loads it, and does not need. */
#include "exports.h"

#ifdef _WIN32

void restore_host(void) {}

#else

#include <signal.h>
#include <stddef.h>
#include <sys/resource.h>

static struct rlimit open_files;
static struct sigaction broken_pipe;
static int is_saved;

/* The priority puts this before the runtime's own start. */
__attribute__((constructor(101))) static void save_host(void) {
    is_saved = getrlimit(RLIMIT_NOFILE, &open_files) == 0 && sigaction(SIGPIPE, NULL, &broken_pipe) == 0;
}

/* Go raises the limit on open files, which children inherit, and takes SIGPIPE. The kernels do no I/O. */
void restore_host(void) {
    if (is_saved) {
        setrlimit(RLIMIT_NOFILE, &open_files);
        sigaction(SIGPIPE, &broken_pipe, NULL);
    }
}

#endif
