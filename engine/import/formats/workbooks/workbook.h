#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "engine/import/formats/workbooks/sheet_writer.h"
#include "engine/import/formats/zip_archive.h"

namespace rankscope::importing {

class Workbook {
 public:
  struct Sheet {
    std::string name;
    bool is_hidden = false;
    std::size_t repeated_bytes = 0;  // what it has taken of the allowance for repeated cells
  };

  virtual ~Workbook() = default;
  const std::vector<Sheet>& sheets() const { return sheets_; }
  // Numbers, dates and times arrive as text that the cell parsers read back exactly. Sheets may be read in any
  // order, and more than once.
  void read_sheet(std::size_t index, GridWriter& writer);

 protected:
  Workbook(std::string file, const Context& context) : file_(std::move(file)), context_(context) {}
  void add_sheet(std::string name, bool is_hidden) { sheets_.push_back({std::move(name), is_hidden}); }
  virtual void read_cells(std::size_t index, SheetWriter& writer) = 0;

  std::string file_;
  const Context& context_;

 private:
  std::vector<Sheet> sheets_;
  std::size_t repeated_bytes_ = 0;
};

// Null if the archive is neither xlsx nor ods. It must outlive the workbook.
std::unique_ptr<Workbook> open_workbook(ZipArchive& archive, const Context& context);
// Null if the archive is not xlsx.
std::unique_ptr<Workbook> open_xlsx(ZipArchive& archive, const Context& context);
std::unique_ptr<Workbook> open_ods(ZipArchive& archive, const Context& context);

// The container of old Office documents, and of new ones that have a password.
bool is_compound_file(std::string_view bytes);
// Excel 5 to 2003. Throws an Error for any other compound file. The bytes must outlive the workbook.
std::unique_ptr<Workbook> open_xls(std::string_view bytes, const std::string& file, const Context& context);

[[noreturn]] void refuse_protected_workbook(std::string_view file);
[[noreturn]] void refuse_damaged_workbook(std::string_view file, std::string_view reason);

// An error cell's text, such as #DIV/0!, in a form that cannot be read as a number.
std::string error_cell_text(std::string_view shown);

// As h:mm:ss with any milliseconds.
std::string format_clock(double seconds);

}  // namespace rankscope::importing
