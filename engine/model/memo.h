#pragma once

#include <algorithm>
#include <any>
#include <list>
#include <map>
#include <memory>

namespace rankscope {

// Names one kind of derived result, by its address, and says how many of the latest to keep. `Key` is all that a result
// depends on besides the dataset.
template <typename Key, typename Value>
struct Memo {
  std::size_t capacity = 1;
};

// The results of every Memo. Copies share the results, which never change, so a copy may go to another thread.
class MemoStore {
 public:
  // `compute` may ask the store for other results.
  template <typename Key, typename Value, typename Compute>
  std::shared_ptr<const Value> get(const Memo<Key, Value>& memo, const std::type_identity_t<Key>& key,
                                   const Compute& compute) {
    Results& results = results_[&memo];
    if (const auto known = find(results, key); known != results.end()) {
      results.splice(results.begin(), results, known);
    } else {
      results.push_front({key, std::make_shared<const Value>(compute())});
      if (results.size() > memo.capacity) results.pop_back();
    }
    return std::static_pointer_cast<const Value>(results.front().value);
  }

  // Null if it is not kept. Looking does not make it the latest.
  template <typename Key, typename Value>
  std::shared_ptr<const Value> peek(const Memo<Key, Value>& memo, const Key& key) const {
    const auto results = results_.find(&memo);
    if (results == results_.end()) return nullptr;
    const auto known = find(results->second, key);
    return known != results->second.end() ? std::static_pointer_cast<const Value>(known->value) : nullptr;
  }

  template <typename Key, typename Value>
  bool has(const Memo<Key, Value>& memo, const Key& key) const {
    return peek(memo, key) != nullptr;
  }

 private:
  struct Result {
    std::any key;
    std::shared_ptr<const void> value;
  };
  using Results = std::list<Result>;  // the latest first

  template <typename Key>
  static Results::const_iterator find(const Results& results, const Key& key) {
    return std::find_if(results.begin(), results.end(),
                        [&](const Result& result) { return *std::any_cast<Key>(&result.key) == key; });
  }

  std::map<const void*, Results> results_;
};

}  // namespace rankscope
