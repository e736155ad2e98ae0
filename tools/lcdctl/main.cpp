#include "arguments.hpp"
#include "client/error.hpp"
#include "client/program/exit_status.hpp"

int main(int argc, char** argv) {
    using namespace lcdfb;
    return client::exit_status_of([&] {
        try {
            return lcdctl::run_command_line(argc, argv);
        } catch (const client::Error& error) {
            // What the daemon refuses as invalid came from the command line.
            if (error.kind() == client::ErrorKind::invalid) {
                throw client::UsageError{error.what()};
            }
            throw;
        }
    });
}
