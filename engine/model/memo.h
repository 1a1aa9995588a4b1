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
      const auto same_key = [](const std::any& a, const std::any& b) {
        return *std::any_cast<Key>(&a) == *std::any_cast<Key>(&b);
      };
      results.push_front({key, std::make_shared<const Value>(compute()), memo.capacity, same_key});
      if (results.size() > memo.capacity) results.resize(memo.capacity);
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

  // Takes the results that `after` has gained since it was the copy `before`, unless it has its own for the same keys.
  void adopt(const MemoStore& after, const MemoStore& before) {
    for (const auto& [memo, offered] : after.results_) {
      Results& own = results_[memo];
      Results gained = offered;
      gained.remove_if([&, kind = memo](const Result& result) {
        const auto has_key = [&](const Result& other) { return result.same_key(result.key, other.key); };
        return std::ranges::any_of(own, has_key) ||
               (before.results_.contains(kind) && std::ranges::any_of(before.results_.at(kind), has_key));
      });
      if (gained.empty()) continue;
      // Its own latest stays in any case, since that is what a window is showing.
      const std::size_t most = std::max(gained.front().capacity, gained.size() + 1);
      own.splice(own.begin(), gained);
      own.resize(std::min(own.size(), most));
    }
  }

 private:
  struct Result {
    std::any key;
    std::shared_ptr<const void> value;
    std::size_t capacity = 0;  // these two are its memo's
    bool (*same_key)(const std::any&, const std::any&) = nullptr;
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
