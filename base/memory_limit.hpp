#pragma once

namespace dronetwin {

/// Gives the bytes that one piece of work may be expected to need. That is 4 GB, or half of the
/// process's cap on memory if that is less, since a growing list briefly needs twice its size.
double memory_limit();

}  // namespace dronetwin
