#pragma once

#include <cstddef>

namespace dronetwin::test {

/// How often this thread has allocated. A program that calls this gets a counting `operator new`.
std::size_t allocations();

}  // namespace dronetwin::test
