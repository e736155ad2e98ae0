#pragma once

// The real-time settings that keep a scan steady. Each call does what it may, and says how far it got.
namespace lcdfb::chip::scan {

/// Gives this thread SCHED_FIFO at `priority`, or at the most that its limit allows. Returns the priority
/// that it got, 0 for none.
int take_priority(int priority);

/// Keeps every page that the process has mapped now in memory once it is touched.
bool lock_memory();

/// Lets this thread run on one processor only.
bool bind_to_cpu(int cpu);

/// Lets this thread's sleeps end on time even without a real-time priority.
void minimize_timer_slack();

/// The share of its time that a real-time thread has to sleep to stay clear of the kernel's throttling.
double required_idle_share();

}  // namespace lcdfb::chip::scan
