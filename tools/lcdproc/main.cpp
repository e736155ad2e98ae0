#include <arpa/inet.h>

#include <CLI/CLI.hpp>

#include "io/log.hpp"
#include "server.hpp"

namespace {

using namespace lcdfb;

std::string check_address(const std::string& address) {
    in6_addr parsed{};
    const bool valid = ::inet_pton(AF_INET, address.c_str(), &parsed) == 1 ||
                       ::inet_pton(AF_INET6, address.c_str(), &parsed) == 1;
    return valid ? "" : address + " is no IP address such as 127.0.0.1 or ::1";
}

int run(int count, char** arguments) {
    lcdproc::OutputOptions output;
    lcdproc::ServerOptions server;
    std::string heartbeat = "open";

    CLI::App app{"Serves LCDproc clients on a display of lcdfbd.", "lcdfb-lcdproc"};
    app.set_version_flag("--version", "lcdfb-lcdproc " LCDFB_VERSION);
    app.add_option("--socket", output.socket, "lcdfbd's socket")->type_name("PATH");
    app.add_option("-d,--display", output.display, "The display (default: the first)")->type_name("NAME");
    app.add_option("--port", server.port, "The TCP port; 0 takes a free one (default: 13666)")
        ->type_name("N")
        ->check(CLI::Range(0, 65535).description(""));
    app.add_option("--bind", server.address, "The address to listen on (default: 127.0.0.1)")
        ->type_name("ADDRESS")
        ->check(check_address);
    app.add_option("--heartbeat", heartbeat, "The heart in the corner; open leaves it to each screen")
        ->type_name("MODE")
        ->check(CLI::IsMember({"open", "on", "off"}));
    app.add_option("--scale", output.scale, "Enlarges a graphic display's cells, 1 to 8 times")
        ->type_name("N")
        ->check(CLI::Range(1, 8).description(""));
    try {
        app.parse(count, arguments);
    } catch (const CLI::Success& request) {
        return app.exit(request);
    } catch (const CLI::ParseError& error) {
        io::log(io::Priority::error, std::string{error.what()} + "; see lcdfb-lcdproc --help");
        return 2;
    }
    if (heartbeat != "open") {
        server.heartbeat = heartbeat == "on";
    }
    lcdproc::Presenter presenter{output};
    lcdproc::serve(server, presenter);
    return 0;
}

}  // namespace

int main(int count, char** arguments) {
    try {
        return run(count, arguments);
    } catch (const std::exception& error) {
        io::log(io::Priority::error, error.what());
        return 1;
    }
}
