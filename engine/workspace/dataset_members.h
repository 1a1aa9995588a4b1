#pragma once

#include "engine/data/dataset.h"
#include "engine/workspace/archive.h"

// The members of a workspace under data/.

namespace rankscope {

void add_dataset(ArchiveWriter& archive, const Dataset& dataset, std::map<std::string, std::string> image_files);

// Throws Damage unless everything that Dataset promises holds.
Dataset read_dataset(ArchiveReader& archive);

}  // namespace rankscope
