/* The implementation of accumgl.h, for a build that wants it as a file of its own. */
#define ACCUMGL_IMPLEMENTATION
#include "accumgl.h"
