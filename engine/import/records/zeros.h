#pragma once

#include "engine/import/records/records.h"

// Many tables write 0 for an item that is not there yet, or no longer.
namespace rankscope::importing {

// For --zeros absent: makes holes of the zeros before an item's first other value and after its last, and drops the
// records and steps that are left empty. The records' step codes are indices into `steps`.
void drop_absent_zeros(Records& records, std::vector<Step>& steps, const Context& context);

// Offers that option if the active metrics have long runs of such zeros, and few others.
void warn_of_absent_zeros(const Dataset& dataset, std::string_view file, const Context& context);

}  // namespace rankscope::importing
