#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "commands/commands.hpp"
#include "files.hpp"
#include "io/log.hpp"

namespace lcdfb::lcdctl {
namespace {

using client::Json;
using TextTable = std::vector<std::vector<std::string>>;

void print_table(const TextTable& table) {
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t column = 0; column < row.size(); ++column) {
            widths[column] = std::max(widths[column], row[column].size());
        }
    }
    std::string text;
    for (const auto& row : table) {
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            text += fmt::format("{:{}}  ", io::printable(row[column]), widths[column]);
        }
        text += io::printable(row.back()) + '\n';
    }
    print(text);
}

std::string plain(const Json& value) {
    if (value.is_number_float()) {
        return fmt::format("{:.4g}", value.get<double>());
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
}

/// Adds a row for each field: those in `first` in that order, then the rest by name.
void add_fields(TextTable& table, Json object, std::initializer_list<const char*> first) {
    for (const char* name : first) {
        if (object.contains(name)) {
            table.push_back({name, plain(object[name])});
            object.erase(name);
        }
    }
    for (const auto& field : object.items()) {
        table.push_back({field.key(), plain(field.value())});
    }
}

std::string layer_state(const Json& info) {
    const Json& layer = info.at("layer");
    std::string state = !layer.value("visible", true) ? "hidden"
                        : info.value("drawn", true)   ? "shown"
                                                      : "new";
    state += layer.value("opaque", true) ? "" : ", transparent";
    state += layer.value("owned", false) ? ", owned" : "";
    const Json seconds = layer.value("seconds", Json{});
    return state + (seconds.is_number() ? fmt::format(", goes in {:.1f} s", seconds.get<double>()) : "");
}

void print_json(const Json& value) {
    print(value.dump() + '\n');
}

}  // namespace

void print_result(client::Display& display, std::string_view method) {
    print_json(display.call(method, {}));
}

void print_json_string(const std::string& name, const std::string& value) {
    print_json(Json::object({{name, value}}));
}

void run_list(CommandContext& context) {
    if (context.json()) {
        return print_json(context.connection().call("list", {}));
    }
    TextTable table{{"NAME", "CHIP", "SIZE", "FORMAT", "FILE", "STATE"}};
    for (const client::Info& info : client::list_displays(context.connection())) {
        const draw::Size size = info.graphic() ? size_of(info) : draw::Size{info.columns, info.rows};
        const std::string online = info.backend == "sim" ? "online (simulated)" : "online";
        table.push_back({info.name, info.chip, fmt::format("{}x{}", size.width, size.height),
                         info.graphic() ? info.format : "text", info.graphic() ? info.path : info.text_path,
                         info.online ? online : "offline: " + info.error});
    }
    print_table(table);
}

void run_layers(CommandContext& context) {
    const Json layers = context.whole_display().call("layers", {});
    if (context.json()) {
        return print_json(layers);
    }
    TextTable table{{"NAME", "AT", "SIZE", "Z", "FILE", "STATE"}};
    for (const Json& info : layers) {
        const Json& layer = info.at("layer");
        const auto number = [&](const char* name) { return layer.value(name, 0); };
        table.push_back({info.value("name", ""), fmt::format("{},{}", number("x"), number("y")),
                         fmt::format("{}x{}", number("width"), number("height")), std::to_string(number("z")),
                         info.value("path", info.value("text_path", "")), layer_state(info)});
    }
    print_table(table);
}

void run_info(CommandContext& context) {
    if (context.json()) {
        return print_result(context.lazy_display(), "info");
    }
    TextTable table;
    Json info = context.lazy_display().call("info", {});
    if (info.contains("layer")) {
        const Json& layer = info["layer"];
        info["layer"] = fmt::format("at {},{}, z {}, {}", layer.value("x", 0), layer.value("y", 0),
                                    layer.value("z", 0), layer_state(info));
        info.erase("drawn");
    }
    add_fields(table, info,
               {"name", "chip", "bus", "backend", "online", "error", "width", "height", "format", "stride",
                "path", "columns", "rows", "text_path", "text_columns", "text_rows"});
    if (info.value("online", false)) {
        add_fields(table, context.display().call("get", {}), {"power"});
    }
    print_table(table);
}

void run_stats(CommandContext& context) {
    if (context.json()) {
        return print_result(context.lazy_display(), "stats");
    }
    TextTable table;
    add_fields(table, context.lazy_display().call("stats", {}),
               {"frames", "bus_bytes", "bus_transfers", "errors", "heals"});
    print_table(table);
}

void run_reinit(CommandContext& context) {
    context.report_frame(context.display().call("reinit", {}).value("frame", 0LL));
}

void run_selftest(CommandContext& context) {
    const Json result = context.display().call("selftest", {});
    const bool passed = result.value("passed", false);
    if (context.json()) {
        print_json(result);
    } else if (passed) {
        print("passed: every pattern was read back as it was written\n");
    } else {
        for (const Json& fault : result.value("faults", Json::array())) {
            print(io::printable(plain(fault)) + '\n');
        }
    }
    if (!passed) {
        throw std::runtime_error{"the self-test failed; check the wires that it names"};
    }
}

}  // namespace lcdfb::lcdctl
