#include "support/heap.hpp"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace {
thread_local std::size_t allocation_count = 0;
thread_local std::ptrdiff_t held = 0;
}  // namespace

std::size_t dronetwin::test::allocations() { return allocation_count; }
std::ptrdiff_t dronetwin::test::bytes_held() { return held; }

// Out of line, or the compiler takes the `free` for a mismatch of `new`.
[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
  ++allocation_count;
  void* memory = std::malloc(size);
  held += static_cast<std::ptrdiff_t>(malloc_usable_size(memory));
  return memory;
}
void* operator new(std::size_t size) {
  if (void* memory = operator new(size, std::nothrow)) return memory;
  throw std::bad_alloc();
}
[[gnu::noinline]] void operator delete(void* memory) noexcept {
  held -= static_cast<std::ptrdiff_t>(malloc_usable_size(memory));
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*size*/) noexcept { operator delete(memory); }
