/* System calls on descriptors, tried again for as long as they fail only for the moment. */
#include "os/descriptor.h"

#include "foreign/sharing.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

int fa_open(const char *path, int flags) {
    int descriptor = 0;
    do {
        descriptor = open(path, flags | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EINTR);
    return descriptor;
}

bool fa_await(int descriptor, short events) {
    struct pollfd wanted = {.fd = descriptor, .events = events};
    while (poll(&wanted, 1, -1) < 0) {
        if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

static void await_input(void *descriptor) {
    fa_await(*(const int *)descriptor, POLLIN);
}

bool fa_yield_for_input(int descriptor) {
    if (fa_sharing == NULL ||
        poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, 0) != 0) {
        return false;
    }
    fa_sharing->step_out(await_input, &descriptor);
    return true;
}

/* After a call that failed: whether to make it again. */
static bool can_retry(int descriptor, short events) {
    bool would_block = errno == EAGAIN || errno == EWOULDBLOCK;
    return would_block ? fa_await(descriptor, events) : errno == EINTR;
}

ssize_t fa_read_some(int descriptor, char *bytes, size_t capacity) {
    ssize_t size = 0;
    do {
        size = read(descriptor, bytes, capacity);
    } while (size < 0 && can_retry(descriptor, POLLIN));
    return size;
}

bool fa_write_all(int descriptor, const char *bytes, size_t size) {
    size_t done = 0;
    while (done < size) {
        ssize_t written = write(descriptor, bytes + done, size - done);
        if (written >= 0) {
            done += (size_t)written;
        } else if (!can_retry(descriptor, POLLOUT)) {
            return false;
        }
    }
    return true;
}
