#pragma once

// Boost 1.74's Asio uses std::exchange without including its header.
#include <utility>

#include <boost/asio/io_context.hpp>
#include <boost/asio/posix/stream_descriptor.hpp>
#include <boost/asio/post.hpp>
#include <boost/asio/steady_timer.hpp>

namespace lcdfb::daemon {

namespace asio = boost::asio;

/// A descriptor that the event loop waits on; reads and writes are plain calls that never block.
using Waitable = asio::posix::stream_descriptor;

}  // namespace lcdfb::daemon
