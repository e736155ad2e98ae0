#include "command_line.hpp"

#include <CLI/CLI.hpp>

#include "files.hpp"
#include "values.hpp"

namespace lcdfb::lcdctl {
namespace {

Invocation printing(const std::string& text) {
    return {.run = [text](Context&) {
        print(text);
        return 0;
    }};
}

}  // namespace

Command& Command::flag(const std::string& name, const std::string& help, const std::function<void()>& set) {
    app_->add_flag_callback(name, set, help);
    return *this;
}

Command& Command::option(const std::string& name, const std::string& value, const std::string& help,
                         const Take& take) {
    app_->add_option_function<std::string>(name, take, help)->type_name(value)->take_last();
    return *this;
}

Command& Command::argument(const std::string& name, const std::string& help,
                           std::optional<std::string>& value) {
    return option(name, "", help, [&value](const std::string& given) { value = given; });
}

Command& Command::required(const std::string& name, const std::string& help, std::string& value) {
    app_->add_option(name, value, help)->type_name("")->required();
    return *this;
}

Command& Command::rest(const std::string& name, const std::string& help, std::vector<std::string>& values) {
    app_->add_option(name, values, help)->type_name("");
    return *this;
}

Command& Command::one_of(const std::vector<std::string>& names) {
    for (auto name = names.begin(); name != names.end(); ++name) {
        std::for_each(names.begin(), name,
                      [&](const std::string& other) { app_->get_option(*name)->excludes(other); });
    }
    return *this;
}

Command& Command::examples(const std::string& lines) {
    app_->footer("Examples:\n  " + CLI::detail::find_and_replace(lines, "\n", "\n  "));
    return *this;
}

void Command::runs(const std::function<void(Context&)>& work) {
    runs_for_status([work](Context& context) {
        work(context);
        return 0;
    });
}

void Command::runs_for_status(const std::function<int(Context&)>& work) {
    app_->callback([invocation = invocation_, work] { invocation->run = work; });
}

CommandLine::CommandLine(const std::string& description, const std::string& footer)
    : app_{std::make_unique<CLI::App>(description, "lcdctl")} {
    // Leaves out "Excludes:" and the like, which would push the help off an 80-column screen.
    struct Plain : CLI::Formatter {
        std::string make_option_opts(const CLI::Option* option) const override {
            return option->get_expected_min() > 0 && option->nonpositional() ? " " + option->get_type_name()
                                                                             : "";
        }
    };
    app_->formatter(std::make_shared<Plain>());
    app_->get_formatter()->column_width(24);
    app_->get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_->get_formatter()->label("Positionals", "Arguments");
    app_->footer(footer)->require_subcommand(0, 1)->fallthrough();
    app_->set_help_flag("-h,--help", "Print this help");
    app_->set_version_flag("-V,--version", "lcdctl " LCDFB_VERSION, "Print the version");
    GlobalOptions& options = invocation_.options;
    Command{*app_, invocation_}
        .option("--socket", "PATH",
                "The daemon's socket; default: $LCDFB_SOCKET, else yours, else the system's",
                [&](const std::string& path) { options.socket = path; })
        .option("-d,--display", "NAME", "The display; default: the first",
                [&](const std::string& name) { options.display = name; })
        .flag("--json", "Print results as JSON", [&] { options.json = true; });
}

CommandLine::~CommandLine() = default;

Command CommandLine::add(const std::string& group, const std::string& name, const std::string& description) {
    return {*app_->add_subcommand(name, description)->group(group), invocation_};
}

Invocation CommandLine::parse(int count, const char* const* arguments) {
    std::vector<std::string> words{arguments + std::min(count, 1), arguments + count};
    if (!words.empty() && words.front() == "help") {
        words.erase(words.begin());
        words.emplace_back("--help");
    }
    std::reverse(words.begin(), words.end());
    try {
        app_->parse(words);
    } catch (const CLI::CallForHelp&) {
        return printing(app_->help());
    } catch (const CLI::CallForVersion& version) {
        return printing(std::string{version.what()} + '\n');
    } catch (const CLI::ExtrasError&) {
        const std::string extra = app_->remaining(true).at(0);
        refuse(extra.starts_with('-') ? "there is no option " + extra
               : app_->get_subcommands().empty()
                   ? "there is no command \"" + extra + '"'
                   : '"' + extra + "\" is one argument too many (quote what has blanks)");
    } catch (const CLI::ParseError& error) {
        refuse(error.what());
    }
    if (!invocation_.run) {
        refuse("no command was given");
    }
    return invocation_;
}

void CommandLine::refuse(const std::string& cause) const {
    const auto chosen = app_->get_subcommands();
    throw UsageError{cause + "; see \"lcdctl " + (chosen.empty() ? "" : chosen[0]->get_name() + ' ') +
                     "--help\""};
}

}  // namespace lcdfb::lcdctl
