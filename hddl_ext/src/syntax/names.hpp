#pragma once

// Names match whatever their letter case, and one that matches nothing gets the nearest as a hint.

#include <algorithm>
#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

namespace weft::hddl {

using Names = std::span<const std::string_view>;

constexpr char fold_letter(char letter) {
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

constexpr bool same_name(std::string_view left, std::string_view right) {
  return std::ranges::equal(left, right, {}, fold_letter, fold_letter);
}

bool is_among(std::string_view name, Names names);

/// "; did you mean 'candidate'?", or nothing where no candidate is close.
std::string did_you_mean(std::string_view name, Names candidates);

/// One name space. It does not own its names: they are parts of a source, or literals.
template <class Meaning>
class NameTable {
 public:
  /// False where the name is taken; it then keeps its meaning.
  bool add(std::string_view name, Meaning meaning) {
    const bool added = meanings_.try_emplace(name, std::move(meaning)).second;
    if (added) {
      names_.push_back(name);
    }
    return added;
  }

  /// Null for an unknown name.
  const Meaning* find(std::string_view name) const {
    const auto found = meanings_.find(name);
    return found == meanings_.end() ? nullptr : &found->second;
  }

  Meaning& find_or_add(std::string_view name) {
    add(name, {});
    return meanings_.at(name);
  }

  bool contains(std::string_view name) const { return meanings_.contains(name); }

  /// In the order in which they were added.
  Names names() const { return names_; }

 private:
  struct Hash {
    /// FNV-1a, over the folded letters so that a look-up copies nothing.
    std::size_t operator()(std::string_view name) const {
      std::size_t hash = 0xCBF29CE484222325;
      for (const char letter : name) {
        hash = (hash ^ static_cast<unsigned char>(fold_letter(letter))) * 0x100000001B3;
      }
      return hash;
    }
  };
  struct Equal {
    bool operator()(std::string_view left, std::string_view right) const { return same_name(left, right); }
  };

  std::unordered_map<std::string_view, Meaning, Hash, Equal> meanings_;
  std::vector<std::string_view> names_;
};

}  // namespace weft::hddl
