#include "doctor.hpp"

#include <fmt/core.h>
#include <grp.h>

#include <algorithm>
#include <cstdlib>
#include <nlohmann/json.hpp>

#include "checks.hpp"
#include "client/display.hpp"
#include "client/socket.hpp"
#include "config/spelling.hpp"
#include "config/wire_list.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {
namespace {

using namespace std::chrono_literals;
using config::WiringRow;

struct ReportSection {
    std::string title;
    std::vector<Finding> findings{};
    std::vector<WiringRow> wires{};
};

// What the daemon says, or why it says nothing.
struct DaemonStatus {
    Finding finding;
    bool runs = false;
    std::vector<client::Info> displays{};
};

const char* name_of(Verdict verdict) {
    return verdict == Verdict::ok ? "ok" : verdict == Verdict::warning ? "warning" : "problem";
}

DaemonStatus ask_daemon(const DoctorOptions& options, const std::optional<config::Config>& config) {
    std::string socket = options.socket;
    if (socket.empty() && config && std::getenv("LCDFB_SOCKET") == nullptr &&
        (!options.config.empty() || config->daemon.socket != client::system_socket)) {
        socket = config->daemon.socket;
    }
    client::Connection connection{{.socket = socket, .timeout = 10s, .restart_wait = 0s}};
    try {
        auto displays = client::list_displays(connection);
        return {{Verdict::ok, "it answers on " + connection.path()}, true, std::move(displays)};
    } catch (const client::Error& error) {
        return {{Verdict::problem, error.what()}, error.kind() != client::ErrorKind::no_daemon};
    }
}

// The daemon's own refusal says the same, but only while it runs.
std::optional<Finding> check_group(const std::string& name, bool daemon_runs) {
    const auto number = config::parse_integer(name);
    const group* entry = ::getgrnam(name.c_str());
    if (name.empty() || (entry == nullptr && number)) {
        return std::nullopt;
    }
    if (entry == nullptr) {
        return Finding{
            Verdict::problem,
            fmt::format("this machine has no group {0}; make it (sudo groupadd -r {0}) or correct group",
                        name)};
    }
    if (!daemon_runs && ::geteuid() != 0 && ::getegid() != entry->gr_gid &&
        ::group_member(entry->gr_gid) == 0) {
        return Finding{
            Verdict::problem,
            fmt::format(
                "this user is not in the group {0}; run \"sudo usermod -aG {0} $USER\", then log in again",
                name)};
    }
    return std::nullopt;
}

Finding state_of(const client::Info& info) {
    return info.online ? Finding{Verdict::ok, "the daemon has it online"}
                       : Finding{Verdict::problem, "the daemon has it offline: " + info.error};
}

ReportSection check_display(const config::Config& config, const config::DisplayConfig& display,
                            const DaemonStatus& daemon) {
    ReportSection section{
        fmt::format("display {} ({}, bus {})", display.name, display.chip, display.traits.bus)};
    if (display.simulated) {
        section.findings.push_back({Verdict::ok, "it is simulated, and needs no devices"});
    } else {
        section.findings = check_devices(display, daemon.runs);
        section.wires = config::list_wires(display);
        for (const std::string& conflict : config::find_wiring_conflicts(config, display)) {
            section.findings.push_back({Verdict::problem, conflict});
        }
    }
    if (const auto& contrast = display.traits.contrast; contrast && !contrast->limit_reason.empty()) {
        section.findings.push_back(
            {Verdict::ok, fmt::format("contrast stops at {}: {}", contrast->max, contrast->limit_reason)});
    }
    const auto info = std::ranges::find(daemon.displays, display.name, &client::Info::name);
    if (info == daemon.displays.end()) {
        if (!daemon.displays.empty()) {
            section.findings.push_back(
                {Verdict::problem, "the daemon does not have it; run \"sudo systemctl reload lcdfbd\""});
        }
    } else if (info->backend == "sim" && !display.simulated) {
        section.findings.push_back({Verdict::problem,
                                    "the daemon that answers only simulates it; stop \"lcdfbd --sim\", or "
                                    "run \"sudo systemctl reload lcdfbd\""});
    } else if (info->online || std::ranges::none_of(section.findings, [&](const Finding& known) {
                   return known.text.ends_with(info->error);
               })) {
        section.findings.push_back(state_of(*info));
    }
    return section;
}

void print_text(const std::vector<ReportSection>& sections, long problems) {
    for (const ReportSection& section : sections) {
        fmt::print("{}\n", io::printable(section.title));
        for (const Finding& finding : section.findings) {
            fmt::print("  {:8} {}\n", name_of(finding.verdict), io::printable(finding.text));
        }
        const char* label = "wiring";
        for (const WiringRow& wire : section.wires) {
            fmt::print("  {:8} {:16} {}\n", std::exchange(label, ""), wire.signal,
                       io::printable(wire.place()));
        }
    }
    if (problems == 0) {
        fmt::print(
            "No problem found. If the glass stays blank, try \"lcdctl contrast sweep\" or the module's "
            "trimmer.\n");
    } else {
        fmt::print("{} problem{} found.\n", problems, problems == 1 ? "" : "s");
    }
}

void print_json(const std::vector<ReportSection>& sections, long problems) {
    using client::Json;
    Json findings = Json::array();
    Json wiring = Json::array();
    for (const ReportSection& section : sections) {
        for (const Finding& finding : section.findings) {
            findings.push_back(
                {{"about", section.title}, {"verdict", name_of(finding.verdict)}, {"text", finding.text}});
        }
        for (const WiringRow& wire : section.wires) {
            wiring.push_back({{"about", section.title},
                              {"signal", wire.signal},
                              {"line", wire.line},
                              {"header_pin", wire.header_pin ? Json(*wire.header_pin) : Json()}});
        }
    }
    const Json all{{"problems", problems}, {"findings", findings}, {"wiring", wiring}};
    fmt::print("{}\n", all.dump(-1, ' ', true, Json::error_handler_t::replace));
}

std::optional<config::Config> read_config(const std::string& path, std::vector<Finding>& findings) {
    try {
        config::Config config = config::load_config(path);
        findings.push_back({Verdict::ok, path + " is valid"});
        for (const std::string& hazard : config.hazards) {
            findings.push_back({Verdict::problem, hazard});
        }
        for (const std::string& warning : config.warnings) {
            findings.push_back({Verdict::warning, warning});
        }
        return config;
    } catch (const config::ConfigError& error) {
        findings.push_back({Verdict::problem, error.what()});
        return std::nullopt;
    }
}

// A daemon with a file of its own, or with none, still knows how its displays are.
std::vector<ReportSection> check_displays(const std::optional<config::Config>& config,
                                          const DaemonStatus& daemon, const std::string& wanted) {
    std::vector<ReportSection> sections;
    if (config) {
        for (const config::DisplayConfig& display : config->displays) {
            if (wanted.empty() || display.name == wanted) {
                sections.push_back(check_display(*config, display, daemon));
            }
        }
    } else {
        for (const client::Info& info : daemon.displays) {
            if (wanted.empty() || info.name == wanted) {
                sections.push_back({fmt::format("display {} ({})", info.name, info.chip), {state_of(info)}});
            }
        }
    }
    if (sections.empty() && !wanted.empty()) {
        sections.push_back(
            {"display " + wanted, {{Verdict::problem, "there is no such display; leave -d out to see all"}}});
    }
    return sections;
}

}  // namespace

int run_doctor(const DoctorOptions& options) {
    const std::string path = options.config.empty() ? config::default_path : options.config;
    ReportSection file{"configuration"};
    const auto config = read_config(path, file.findings);
    const DaemonStatus daemon = ask_daemon(options, config);
    const bool needs_no_file = options.config.empty() && daemon.runs && ::access(path.c_str(), F_OK) != 0;
    if (needs_no_file) {
        file.findings = {
            {Verdict::warning, "there is no " + path + "; to check the wiring, name the file with --config"}};
    }
    if (const auto group = config ? check_group(config->daemon.group, daemon.runs) : std::nullopt) {
        file.findings.push_back(*group);
    }

    std::vector<ReportSection> sections{file, {"daemon", {daemon.finding}}};
    std::ranges::move(check_displays(config, daemon, options.display), std::back_inserter(sections));
    long problems = 0;
    for (const ReportSection& section : sections) {
        problems += std::ranges::count(section.findings, Verdict::problem, &Finding::verdict);
    }
    (options.json ? print_json : print_text)(sections, problems);
    if (!config && !needs_no_file) {
        return 2;
    }
    return problems == 0 ? 0 : 1;
}

}  // namespace lcdfb::lcdctl
