/* Preloaded, it holds each fsync() until the FIFO $SLOW_DISK_GATE has been opened and closed. */
#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

int fsync(int fd) {
    const char* path = getenv("SLOW_DISK_GATE");
    const int gate = path != NULL ? open(path, O_RDONLY) : -1;
    if (gate >= 0) {
        char byte = 0;
        while (read(gate, &byte, 1) > 0) {
        }
        close(gate);
    }
    return fd >= 0 ? 0 : -1;
}
