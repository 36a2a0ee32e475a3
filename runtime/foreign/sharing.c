/* A file of its own, so that a program can read this without linking the rest of foreign/. */
#include "foreign/sharing.h"

const Sharing *fa_sharing;
