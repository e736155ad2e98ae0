#include "client/program/command_line.hpp"

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cerrno>
#include <cstdio>

#include "client/error.hpp"

namespace lcdfb::client {
namespace {

/// Leaves out "Excludes:" and the like, which would make the help wider than 80 columns.
class NarrowFormatter : public CLI::Formatter {
public:
    NarrowFormatter() {
        column_width(24);
        label("SUBCOMMAND", "COMMAND");
        label("Positionals", "Arguments");
    }

    std::string make_option_opts(const CLI::Option* option) const override {
        const std::string type = option->get_type_name();
        // CLI11 adds each check's description after a colon.
        return option->get_expected_min() > 0 && option->nonpositional()
                   ? " " + type.substr(0, type.find(':'))
                   : "";
    }
};

int print_and_succeed(const std::string& text) {
    if (std::fputs(text.c_str(), stdout) < 0 || std::fflush(stdout) != 0) {
        throw system_error("can't write standard output", errno);
    }
    return 0;
}

CLI::Option* add_valued(CLI::App& app, const char* name, const char* value, const char* help,
                        const ValueHandler& handle) {
    return app.add_option_function<std::string>(name, handle, help)->type_name(value)->take_last();
}

}  // namespace

OptionSet& OptionSet::flag(const char* name, const char* help, const std::function<void()>& set) {
    if (app_ != nullptr) {
        app_->add_flag_callback(name, set, help);
    }
    return *this;
}

OptionSet& OptionSet::option(const char* name, const char* value, const char* help,
                             const ValueHandler& handle, const ValueCheck& check) {
    if (app_ != nullptr) {
        CLI::Option* added = add_valued(*app_, name, value, help, handle);
        if (check) {
            added->check(check);
        }
    }
    return *this;
}

OptionSet& OptionSet::text(const char* name, const char* value, const char* help, std::string& target) {
    return option(name, value, help, [&target](const std::string& given) { target = given; });
}

OptionSet& OptionSet::integer(const char* name, const char* value, const char* help, int& target, int least,
                              int most) {
    if (app_ != nullptr) {
        app_->add_option(name, target, help)->type_name(value)->take_last()->check(CLI::Range(least, most));
    }
    return *this;
}

OptionSet& OptionSet::choice_by_index(const char* name, const char* value, const char* help,
                                      const std::vector<std::string>& words,
                                      const std::function<void(std::size_t)>& choose) {
    if (app_ != nullptr) {
        const auto handle = [words, choose](const std::string& word) {
            choose(std::find(words.begin(), words.end(), word) - words.begin());
        };
        add_valued(*app_, name, value, help, handle)
            ->transform(CLI::IsMember(words, CLI::ignore_case, CLI::ignore_underscore));
    }
    return *this;
}

OptionSet& OptionSet::argument(const char* name, const char* help, std::optional<std::string>& target) {
    return option(name, "", help, [&target](const std::string& given) { target = given; });
}

OptionSet& OptionSet::required_argument(const char* name, const char* help, std::string& target) {
    if (app_ != nullptr) {
        app_->add_option(name, target, help)->type_name("")->required();
    }
    return *this;
}

OptionSet& OptionSet::remaining_arguments(const char* name, const char* help,
                                          std::vector<std::string>& target) {
    if (app_ != nullptr) {
        app_->add_option(name, target, help)->type_name("");
    }
    return *this;
}

OptionSet& OptionSet::one_of(std::initializer_list<const char*> names) {
    for (const auto* name = names.begin(); app_ != nullptr && name != names.end(); ++name) {
        std::for_each(names.begin(), name,
                      [&](const char* other) { app_->get_option(*name)->excludes(app_->get_option(other)); });
    }
    return *this;
}

OptionSet& OptionSet::examples(const char* lines) {
    if (app_ != nullptr) {
        app_->footer("Examples:\n  " + CLI::detail::find_and_replace(lines, "\n", "\n  "));
    }
    return *this;
}

void OptionSet::runs(const std::function<void()>& work) {
    runs_for_status([work] {
        work();
        return 0;
    });
}

void OptionSet::runs_for_status(const ProgramAction& work) {
    if (app_ != nullptr) {
        app_->callback([chosen = chosen_, work] { *chosen = work; });
    }
}

CommandLine::CommandLine(const char* program, const char* description, int count,
                         const char* const* arguments, CommonOptions& common)
    : arguments_{arguments + std::min(count, 1), arguments + count},
      app_{std::make_unique<CLI::App>(description, program)} {
    app_->formatter(std::make_shared<NarrowFormatter>());
    app_->require_subcommand(0, 1)->fallthrough();
    app_->set_help_flag("-h,--help", "Print this help");
    app_->set_version_flag("-V,--version", std::string{program} + " " LCDFB_VERSION, "Print the version");
    options()
        .text("--socket", "PATH",
              "The daemon's socket; default: $LCDFB_SOCKET, else yours, else the system's", common.socket)
        .text("-d,--display", "NAME", "A display or layer; default: $LCDFB_DISPLAY, else the first",
              common.display);
}

CommandLine::~CommandLine() = default;

OptionSet CommandLine::options() {
    return {app_.get(), chosen_};
}

OptionSet CommandLine::add_command(const char* group, const char* name, const char* description) {
    commands_.push_back({group, name, description});
    const bool is_named = std::find(arguments_.begin(), arguments_.end(), name) != arguments_.end();
    return {is_named ? declare(commands_.back()) : nullptr, chosen_};
}

std::optional<std::vector<std::string>> CommandLine::take_words_after_dashes(const char* command) {
    const auto dashes = std::find(arguments_.begin(), arguments_.end(), "--");
    auto word = arguments_.begin();
    while (word < dashes && word->starts_with('-')) {
        const bool has_value = *word == "-d" || *word == "--display" || *word == "--socket";
        word += has_value && word + 1 < dashes ? 2 : 1;
    }
    if (dashes == arguments_.end() || word == dashes || *word != command) {
        return std::nullopt;
    }
    std::vector<std::string> words{dashes + 1, arguments_.end()};
    arguments_.erase(dashes, arguments_.end());
    return words;
}

CLI::App* CommandLine::declare(const CommandSummary& command) {
    return app_->add_subcommand(command.name, command.description)->group(command.group);
}

std::string CommandLine::help() {
    // The program's own help lists every command, in their order.
    if (app_->get_subcommands().empty()) {
        for (CLI::App* declared : app_->get_subcommands([](CLI::App*) { return true; })) {
            app_->remove_subcommand(declared);
        }
        for (const CommandSummary& command : commands_) {
            declare(command);
        }
    }
    return app_->help();
}

void CommandLine::set_footer(const char* text) {
    app_->footer(text);
}

int CommandLine::run() {
    if (has_commands() && !arguments_.empty() && arguments_.front() == "help") {
        arguments_.erase(arguments_.begin());
        arguments_.emplace_back("--help");
    }
    std::vector<std::string> reversed{arguments_.rbegin(), arguments_.rend()};
    try {
        app_->parse(reversed);
    } catch (const CLI::CallForHelp&) {
        return print_and_succeed(help());
    } catch (const CLI::CallForVersion& version) {
        return print_and_succeed(std::string{version.what()} + '\n');
    } catch (const CLI::ExtrasError& error) {
        throw_usage_error(has_commands() ? describe_surplus() : error.what());
    } catch (const CLI::ParseError& error) {
        throw_usage_error(error.what());
    }
    if (!chosen_) {
        throw_usage_error("no command was given");
    }
    return chosen_();
}

std::string CommandLine::describe_surplus() const {
    const std::string surplus = app_->remaining(true).at(0);
    if (surplus.starts_with('-')) {
        return "there is no option " + surplus;
    }
    return app_->get_subcommands().empty()
               ? "there is no command \"" + surplus + '"'
               : '"' + surplus + "\" is one argument too many (quote what has blanks)";
}

void CommandLine::throw_usage_error(const std::string& cause) const {
    const auto commands = app_->get_subcommands();
    const std::string request =
        app_->get_name() + (commands.empty() ? "" : ' ' + commands[0]->get_name()) + " --help";
    throw UsageError{cause + "; see " + (has_commands() ? '"' + request + '"' : request)};
}

}  // namespace lcdfb::client
