#pragma once

#include "engine/model/model.h"

namespace rankscope {

// A view that can be changed, with its model. A Session is one.
class ViewEditor {
 public:
  virtual ~ViewEditor() = default;

  const Dataset& dataset() const { return model.dataset(); }
  // What is shown. That is edit(), unless this still waits for background work.
  virtual const ViewState& view() const = 0;
  virtual ViewState& edit() = 0;

  mutable Model model;  // asking it a question only fills its memos

 protected:
  explicit ViewEditor(std::shared_ptr<const Dataset> dataset) : model(std::move(dataset)) {}
  ViewEditor(ViewEditor&&) = default;
  ViewEditor& operator=(ViewEditor&&) = default;
};

}  // namespace rankscope
