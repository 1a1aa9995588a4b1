#pragma once

#include <map>

#include "engine/import/meaning/meaning.h"
#include "engine/import/records/results.h"

namespace rankscope::importing {

// Takes files and sheets one by one, so that only one's text is in memory at a time.
class Importer {
 public:
  explicit Importer(const Context& context) : context_(context), renames_(read_aliases(context)) {}

  void add(Grid grid, const FileLabel& label);
  // `file_name` names the dataset, unless it has a title. It is empty for several files.
  Dataset finish(const std::string& file_name);

 private:
  // Says once what holds for many parts, and counts how many.
  class Repeats {
   public:
    void fold(std::vector<std::string>& messages, const std::string& file);
    void finish(std::vector<std::string>& messages) const;

   private:
    std::size_t seen_ = 0;
    std::map<std::string, std::pair<std::size_t, std::size_t>> known_;  // by cause: (index, repeats)
  };

  void add_records(Columns& columns);
  void report_declaration(const Table& table) const;
  void report_cells(const Table& table) const;
  void report_roles(Layout layout, const std::vector<ColumnRole>& roles, const Table& table) const;
  Assembly assemble();
  void report_given_lists() const;
  std::string name_of_sources() const;

  const Context& context_;
  Renames renames_;
  std::vector<FileLabel> labels_;
  std::string first_file_;
  std::string title_;
  bool has_tie_order_ = false;
  std::vector<Records> records_;
  std::vector<ResultRow> results_;
  Repeats warnings_;
  Repeats notes_;
};

}  // namespace rankscope::importing
