#include "syntax/grammar.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include <boost/spirit/home/x3.hpp>

#include "syntax/brackets.hpp"

namespace weft::hddl {
namespace {

/// Grows the tree as the grammar matches. It keeps going at the end of the text with lists still open,
/// because the best guess at a missing bracket needs the whole tree.
class TreeBuilder {
 public:
  TreeBuilder(const std::shared_ptr<const Source>& source, std::pmr::memory_resource& arena)
      : source_(&source), arena_(&arena) {}

  void add(Form::Kind kind, std::string_view text) { pending_.push_back(make(kind, text)); }

  void open(std::string_view bracket) {
    if (open_lists_.size() == max_nesting) {
      fail(make(Form::Kind::word, bracket), "brackets nest deeper than the limit of {}", max_nesting);
    }
    open_lists_.push_back(pending_.size());
    const Form::Kind other = bracket == "[" ? Form::Kind::square : Form::Kind::curly;
    add(bracket == "(" ? Form::Kind::round : other, bracket);
  }

  /// `bracket` is empty where the grammar could go no further.
  void close(std::string_view bracket) {
    const Forms items = settle(open_lists_.back() + 1);
    open_lists_.pop_back();
    Form& list = pending_.back();
    list.text = {list.text.begin(), bracket.end()};
    list.items = items;
    if (bracket.empty()) {
      innermost_unclosed_ = innermost_unclosed_.value_or(list);
    } else if (!are_a_pair(list.text.front(), bracket.front())) {
      fail_mismatch(list, std::ranges::any_of(open_lists_, [&](std::size_t outer) {
                      return are_a_pair(pending_[outer].text.front(), bracket.front());
                    }));
    }
  }

  /// `rest` is what the grammar did not match.
  Forms finish(std::string_view rest) {
    if (!rest.empty() && static_cast<unsigned char>(rest.front()) < ' ') {
      fail(make(Form::Kind::word, rest), "unexpected control character (code {})", int{rest.front()});
    }
    if (pending_.empty() && rest.empty()) {
      throw InputError({*source_, 0}, (*source_)->text.find(';') == std::string::npos
                                          ? "the file is empty"
                                          : "the file is empty but for comments");
    }
    if (!rest.empty()) {
      fail_extra_bracket(pending_, make(Form::Kind::word, rest.substr(0, 1)));
    }
    if (innermost_unclosed_) {
      fail_missing_bracket(pending_.back(), *innermost_unclosed_);
    }
    return settle(0);
  }

  Form make(Form::Kind kind, std::string_view text) const {
    return {.kind = kind, .text = text, .source = source_};
  }

 private:
  /// Moves the pending forms from `first` on into the arena.
  Forms settle(std::size_t first) {
    const Forms forms = Forms{pending_}.subspan(first);
    Form* place = std::pmr::polymorphic_allocator<Form>{arena_}.allocate(forms.size());
    const Forms settled{place, std::uninitialized_copy(forms.begin(), forms.end(), place)};
    pending_.resize(first);
    return settled;
  }

  const std::shared_ptr<const Source>* source_;
  std::pmr::memory_resource* arena_;
  std::vector<Form> pending_;            ///< Each open list, followed by its items so far.
  std::vector<std::size_t> open_lists_;  ///< Their places in `pending_`.
  std::optional<Form> innermost_unclosed_;
};

namespace grammar {

namespace x3 = boost::spirit::x3;
using x3::char_;
using x3::lit;

/// Matches `token` without skipping inside it, and hands its text to the builder.
template <class Token, class Step>
auto on(const Token& token, Step step) {
  return x3::raw[x3::lexeme[token]][([step](auto& context) {
    const auto& range = x3::_attr(context);
    step(x3::get<TreeBuilder>(context), std::string_view{range.begin(), range.end()});
  })];
}

const auto add_word = [](TreeBuilder& tree, std::string_view text) { tree.add(Form::Kind::word, text); };
const auto add_number = [](TreeBuilder& tree, std::string_view text) { tree.add(Form::Kind::number, text); };
const auto open_list = [](TreeBuilder& tree, std::string_view text) { tree.open(text); };
const auto close_list = [](TreeBuilder& tree, std::string_view text) { tree.close(text); };

const auto comment = ';' >> *~char_('\n');
const auto blank = char_(" \t\n\v\f,") | comment;

// '?' and ':' start a word and signs stand alone, so `(at?x)` and `{a=b}` need no spaces.
const auto word_char = ~char_("\x01-\x20()[]{};,?:<>=");
const auto letter = char_("a-zA-Z");
const auto digits = +char_('0', '9');
const auto sign = lit('+') | '-';

const auto mantissa = (digits >> -('.' >> -digits)) | ('.' >> digits);
const auto number = -sign >> mantissa >> -(char_("eE") >> -sign >> digits) >> !word_char;
const auto comparison = (char_("<>") >> -lit('=')) | '=';
const auto dash_before_type = '-' >> &letter >> !("inf" >> !word_char);
const auto word = comparison | dash_before_type | ((word_char | char_("?:")) >> *word_char);

const x3::rule<class ListTag> list = "list";
const auto form = on(number, add_number) | on(word, add_word) | list;
const auto list_def = on(char_("([{"), open_list) >> *form >> on(-char_(")]}"), close_list);
BOOST_SPIRIT_DEFINE(list)

}  // namespace grammar
}  // namespace

SyntaxTree::SyntaxTree(std::shared_ptr<const Source> source) : source_(std::move(source)) {
  namespace x3 = boost::spirit::x3;
  const char* next = source_->text.data();
  const char* const end = next + source_->text.size();
  TreeBuilder tree{source_, arena_};

  // Before brackets are counted: in a file of some other kind they mean nothing.
  x3::parse(next, end, *grammar::blank);
  if (next != end && *next != '(') {
    fail(tree.make(Form::Kind::word, {next, end}), "this is not an HDDL file: it must begin with '(define'");
  }
  x3::phrase_parse(next, end, x3::with<TreeBuilder>(tree)[*grammar::form], grammar::blank);
  top_level_ = tree.finish({next, end});
}

}  // namespace weft::hddl
