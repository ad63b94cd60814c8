#pragma once

#include <cstddef>

namespace dronetwin::test {

/// How often this thread has allocated. A program that calls this gets a counting `operator new`.
std::size_t allocations();
/// The bytes that this thread has allocated, less those that it has freed.
std::ptrdiff_t bytes_held();

}  // namespace dronetwin::test
