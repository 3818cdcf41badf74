#pragma once

#include <algorithm>
#include <functional>
#include <vector>

namespace weft::mapf {

/// A priority queue, least first, that keeps its memory when it is cleared.
template <class T>
class MinHeap {
 public:
  bool empty() const { return items_.empty(); }
  const T& top() const { return items_.front(); }
  void clear() { items_.clear(); }

  void push(const T& item) {
    items_.push_back(item);
    std::push_heap(items_.begin(), items_.end(), std::greater<>());
  }

  T pop() {
    std::pop_heap(items_.begin(), items_.end(), std::greater<>());
    const T item = items_.back();
    items_.pop_back();
    return item;
  }

 private:
  std::vector<T> items_;
};

}  // namespace weft::mapf
