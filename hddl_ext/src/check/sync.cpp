// Allen's relations (CACM 26(11), 1983) as bounds. Seven are tabled; the other six are their inverses,
// which swap the two tasks.

#include "check/sync.hpp"

#include <algorithm>
#include <array>

#include "check/times.hpp"
#include "syntax/patterns.hpp"
#include "syntax/unsupported.hpp"

namespace weft::hddl {
namespace {

/// An endpoint in `a RELATION b`.
enum class Point : std::uint8_t { a_start, a_end, b_start, b_end };

struct Link {
  enum class Kind : std::uint8_t { same_time, gap };

  Point from;
  Kind kind;
  Point to;
};

struct Relation {
  std::string_view name;
  std::string_view inverse;
  std::vector<Link> links;  ///< In the order of time, which is the order that `{min max}` follows.
};

const std::vector<Relation>& relations() {
  using enum Point;
  using enum Link::Kind;
  static const std::vector<Relation> table{
      {"before", "after", {{a_end, gap, b_start}}},
      {"meets", "met-by", {{a_end, same_time, b_start}}},
      {"contiguous", {}, {{a_end, same_time, b_start}}},
      {"overlaps", "overlapped-by", {{a_start, gap, b_start}, {b_start, gap, a_end}, {a_end, gap, b_end}}},
      {"starts", "started-by", {{a_start, same_time, b_start}, {a_end, gap, b_end}}},
      {"during", "contains", {{b_start, gap, a_start}, {a_end, gap, b_end}}},
      {"finishes", "finished-by", {{b_start, gap, a_start}, {a_end, same_time, b_end}}},
      {"equals", "equal", {{a_start, same_time, b_start}, {a_end, same_time, b_end}}},
  };
  return table;
}

/// `met-by`, `met_by` and `metby` are one word.
bool spells(const Form& word, std::string_view name) {
  const auto squeeze = [](std::string_view text) {
    std::string letters{text};
    std::erase_if(letters, [](char letter) { return letter == '-' || letter == '_'; });
    return letters;
  };
  return !name.empty() && same_name(squeeze(word.text), squeeze(name));
}

const Relation* find_relation(const Form& word) {
  const auto found = std::ranges::find_if(relations(), [&](const Relation& relation) {
    return spells(word, relation.name) || spells(word, relation.inverse);
  });
  return found == relations().end() ? nullptr : &*found;
}

const Relation& read_relation(const Form& word) {
  if (const Relation* relation = find_relation(word)) {
    return *relation;
  }
  refuse_if_unsupported(word);
  std::vector<std::string_view> names;
  for (const Relation& relation : relations()) {
    names.insert(names.end(), {relation.name, relation.inverse});
  }
  fail_unknown(word, "relation", names);
}

struct Statement {
  const Form* first = nullptr;
  const Form* relation = nullptr;
  const Form* second = nullptr;
  std::vector<const Form*> gaps;
};

Statement take_apart(const Form& form, const Labels& labels) {
  constexpr std::string_view shape = "a relation such as '(t0 before {0 +inf} t1)'";
  expect_call(form, shape);
  std::vector<const Form*> words;
  std::vector<const Form*> gaps;
  for (const Form& item : form.items) {
    if (!item.is_word() && item.kind != Form::Kind::curly) {
      fail_expected(item, "a label, a relation or bounds such as '{0 +inf}'");
    }
    (item.is_word() ? words : gaps).push_back(&item);
  }
  if (words.size() != 3) {
    fail_expected(form, shape);
  }
  const bool fits_infix = labels.contains(words[0]->text) && find_relation(*words[1]) != nullptr;
  if (!fits_infix && (find_relation(*words[0]) != nullptr ||
                      (labels.contains(words[1]->text) && !labels.contains(words[0]->text)))) {
    std::swap(words[0], words[1]);
  }
  return {words[0], words[1], words[2], std::move(gaps)};
}

void read_gap(const Form& form, SyncBound& bound, Warnings& warnings) {
  if (form.items.size() != 2) {
    fail_expected(form, "two bounds, as in '{0 +inf}'");
  }
  bound.min = read_nonnegative_time(form.items[0], "the least gap", warnings);
  bound.max =
      is_infinity(form.items[1]) ? Time::infinity() : read_time(form.items[1], "the greatest gap", warnings);
  if (bound.min > bound.max) {
    fail(form, "the least gap, {}, is above the greatest, {}", bound.min.brief(), bound.max.brief());
  }
}

void check_gap_count(const Statement& statement, const Relation& relation) {
  const auto most =
      static_cast<std::size_t>(std::ranges::count(relation.links, Link::Kind::gap, &Link::kind));
  if (statement.gaps.size() > most && most == 0) {
    fail(*statement.gaps.front(), "{} leaves no gap, so it takes no bounds", quote(*statement.relation));
  }
  if (statement.gaps.size() > most) {
    fail(*statement.gaps[most], "{} takes at most {} '{{min max}}', not {}", quote(*statement.relation), most,
         statement.gaps.size());
  }
}

}  // namespace

SubtaskId read_label(const Form& word, const Labels& labels) {
  const SubtaskId* id = labels.find(expect_name(word, "the label of a subtask"));
  if (id == nullptr && labels.names().empty()) {
    fail(word, "unknown label {}: no subtask here has a label, as in '(t0 (task ...))'", quote(word));
  }
  if (id == nullptr) {
    fail_unknown(word, "label", labels.names());
  }
  return *id;
}

Sync read_sync(const Form& form, const Labels& labels, Warnings& warnings) {
  const Statement statement = take_apart(form, labels);
  const Relation& relation = read_relation(*statement.relation);
  check_gap_count(statement, relation);
  SubtaskId a = read_label(*statement.first, labels);
  SubtaskId b = read_label(*statement.second, labels);
  if (a == b) {
    fail(*statement.second, "a relation needs two subtasks, but this names {} twice",
         quote(*statement.second));
  }
  if (!spells(*statement.relation, relation.name)) {
    std::swap(a, b);
  }
  const std::array<SubtaskPoint, 4> points{
      {{a, Endpoint::start}, {a, Endpoint::end}, {b, Endpoint::start}, {b, Endpoint::end}}};

  Sync sync{.text = fmt::format("{} {}", statement.first->text, statement.relation->text)};
  auto gap = statement.gaps.begin();
  for (const Link& link : relation.links) {
    SyncBound bound{points[static_cast<std::size_t>(link.from)], points[static_cast<std::size_t>(link.to)]};
    if (link.kind == Link::Kind::same_time) {
      bound.max = {};
    } else if (gap != statement.gaps.end()) {
      read_gap(**gap++, bound, warnings);
      sync.text += fmt::format(" {{{} {}}}", bound.min.brief(), bound.max.brief());
    }
    sync.bounds.push_back(bound);
  }
  sync.text += fmt::format(" {}", statement.second->text);
  return sync;
}

}  // namespace weft::hddl
