#pragma once

#include <fcntl.h>

#include <cerrno>

#include "io/descriptor.hpp"

namespace lcdfb::daemon {

/// While it lives, nobody has the file open or mapped for writing. The kernel grants that to the file's owner
/// alone, and makes writers wait meanwhile, so it is for a moment only.
class ReadLease {
public:
    explicit ReadLease(const io::Descriptor& file)
        : file_{file.get()}, error_{::fcntl(file_, F_SETLEASE, F_RDLCK) == 0 ? 0 : errno} {}
    ReadLease(const ReadLease&) = delete;
    ReadLease& operator=(const ReadLease&) = delete;
    ~ReadLease() {
        if (granted()) {
            ::fcntl(file_, F_SETLEASE, F_UNLCK);
        }
    }

    bool granted() const { return error_ == 0; }
    /// It was refused because of a writer, and not for lack of rights.
    bool refused_for_writer() const { return error_ == EAGAIN; }

private:
    int file_;
    int error_;
};

}  // namespace lcdfb::daemon
