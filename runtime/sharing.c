/* Apart from foreign/, which sets it. */
#include "sharing.h"

const Sharing *fa_sharing;
