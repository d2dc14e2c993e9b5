/* cgo cannot spell const. With these names its prototypes match those of cliquecd.h exactly, so the
 * C compiler checks every export against the public header. */
#ifndef CLIQUECD_EXPORTS_H
#define CLIQUECD_EXPORTS_H

#include "cliquecd.h"

typedef const char const_char;
typedef const int64_t const_int64;
typedef const int32_t const_int32;
typedef const double const_double;
typedef const cliquecd_graph const_graph;
typedef const cliquecd_cover const_cover;
typedef const cliquecd_strings const_strings;

/* In host.c. It is no part of the interface. */
#ifndef _WIN32
__attribute__((visibility("hidden")))
#endif
void restore_host(void);

#endif
