#include "chip/scan/realtime.hpp"

#include <pthread.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>

#include <algorithm>
#include <fstream>

namespace lcdfb::chip::scan {
namespace {

bool set_priority(int priority) {
    const sched_param parameters{.sched_priority = priority};
    return priority > 0 && ::pthread_setschedparam(::pthread_self(), SCHED_FIFO, &parameters) == 0;
}

double read_number(const char* path) {
    double number = 0;
    std::ifstream{path} >> number;
    return number;
}

}  // namespace

int take_priority(int priority) {
    if (set_priority(priority)) {
        return priority;
    }
    rlimit limit{};
    ::getrlimit(RLIMIT_RTPRIO, &limit);
    const int allowed = static_cast<int>(std::min<rlim_t>(limit.rlim_cur, std::max(priority, 0)));
    return set_priority(allowed) ? allowed : 0;
}

bool lock_memory() {
    // Without MCL_ONFAULT, every thread's whole stack would become resident.
    return ::mlockall(MCL_CURRENT | MCL_ONFAULT) == 0;
}

bool bind_to_cpu(int cpu) {
    cpu_set_t set;
    CPU_ZERO(&set);
    CPU_SET(cpu, &set);
    return ::pthread_setaffinity_np(::pthread_self(), sizeof set, &set) == 0;
}

void minimize_timer_slack() {
    ::prctl(PR_SET_TIMERSLACK, 1UL);
}

double required_idle_share() {
    constexpr double usual_reserve = 0.05;
    constexpr double margin = 0.05;
    // A sandbox may hide these, and a runtime of -1 is no limit.
    const double runtime = read_number("/proc/sys/kernel/sched_rt_runtime_us");
    const double period = read_number("/proc/sys/kernel/sched_rt_period_us");
    const double reserve = runtime > 0 && period > 0 ? 1 - runtime / period : usual_reserve;
    return std::clamp(reserve, usual_reserve, 0.9) + margin;
}

}  // namespace lcdfb::chip::scan
