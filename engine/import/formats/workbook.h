#pragma once

#include <memory>
#include <string>
#include <vector>

#include "engine/import/formats/grid.h"
#include "engine/import/formats/zip_archive.h"

namespace rankscope::importing {

class Workbook {
 public:
  struct Sheet {
    std::string name;
    bool is_hidden = false;
  };

  virtual ~Workbook() = default;
  virtual std::vector<Sheet> sheets() const = 0;
  // Numbers, dates and times arrive as text that the cell parsers read back exactly.
  virtual void read_sheet(std::size_t index, GridWriter& writer) = 0;
};

// Null if the archive is neither xlsx nor ods. It must outlive the workbook.
std::unique_ptr<Workbook> open_workbook(ZipArchive& archive, const Context& context);
std::unique_ptr<Workbook> open_xlsx(ZipArchive& archive, const Context& context);
std::unique_ptr<Workbook> open_ods(ZipArchive& archive, const Context& context);

// As h:mm:ss with any milliseconds.
std::string format_clock(double seconds);

}  // namespace rankscope::importing
