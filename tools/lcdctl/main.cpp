#include "arguments.hpp"
#include "io/log.hpp"
#include "values.hpp"

namespace {

int fail(const std::exception& error, int status) {
    lcdfb::io::log(lcdfb::io::Priority::error, error.what());
    return status;
}

}  // namespace

int main(int argc, char** argv) {
    using namespace lcdfb;
    try {
        const lcdctl::Invocation invocation = lcdctl::parse_arguments(argc, argv);
        lcdctl::Context context{invocation.options};
        return invocation.run(context);
    } catch (const lcdctl::UsageError& error) {
        return fail(error, 2);
    } catch (const client::Error& error) {
        return fail(error, error.fault() == client::Fault::invalid ? 2 : 1);
    } catch (const std::exception& error) {
        return fail(error, 1);
    }
}
