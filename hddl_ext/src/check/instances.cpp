#include "check/instances.hpp"

#include <algorithm>

namespace weft::hddl {
namespace {

struct Setting {
  const Form* name;
  const Form* value;
};

/// `{name = value ...}`
std::vector<Setting> settings(const Form& list) {
  const Forms items = list.items;
  std::vector<Setting> result;
  for (std::size_t i = 0; i < items.size(); i += 3) {
    if (i > 0 && items[i].is_number() && items[i - 1].is_number()) {
      fail(items[i], "two numbers in a row: write a number without commas or spaces, as in '1500.25'");
    }
    expect_name(items[i].is_variable() ? items[i].part(1) : items[i], "an attribute name");
    if (i + 1 == items.size() || !items[i + 1].is("=")) {
      fail(items[i], "expected '=' and a value after {}", quote(items[i]));
    }
    if (i + 2 == items.size() || (i + 3 < items.size() && items[i + 3].is("="))) {
      fail(items[i + 1], "expected a value for {} after this '='", quote(items[i]));
    }
    result.push_back({&items[i], &items[i + 2]});
  }
  return result;
}

}  // namespace

const ReservedValue* ReservedValues::find(Attribute::Role role) const {
  const auto found =
      std::ranges::find(values, role, [](const ReservedValue& value) { return value.attribute.role; });
  return found == values.end() ? nullptr : &*found;
}

void gather_instances(const Document& problem, Symbols& symbols) {
  for (const Form* section : problem.all({":object-instances"})) {
    const Forms items = section->args();
    for (std::size_t i = 0; i < items.size(); i += 2) {
      expect_name(items[i], "the name of an object");
      if (i + 1 == items.size() || items[i + 1].kind != Form::Kind::curly) {
        fail(items[i], "expected '{{attribute = value ...}}' after {}", quote(items[i]));
      }
      symbols.instances.push_back({&items[i], &items[i + 1]});
    }
  }
}

ReservedByObject read_instances(Symbols& symbols, FactTable& facts) {
  TermReader terms{symbols};
  ReservedByObject reserved;
  for (const Instance& instance : symbols.instances) {
    const ObjectId object = terms.object(*instance.name, Domain::object_type, *instance.name);
    for (const Setting& setting : settings(*instance.values)) {
      const Form name = setting.name->is_variable() ? setting.name->part(1) : *setting.name;
      const Attribute attribute =
          symbols.attributes.find(symbols.objects[object].type, name, AttributeTable::Reach::inherited,
                                  symbols.types, symbols.domain);
      if (attribute.fluent.valid()) {
        if (setting.value->is_list()) {
          fail(*setting.value,
               "list-valued attributes such as {} are not supported, except 'vertices', 'edges' and a "
               "request's 'demand'",
               quote(name));
        }
        facts.set(attribute_term(attribute, Term::of(Value::of(object))), name, *setting.value);
        continue;
      }
      ReservedValues& values = reserved[object];
      if (values.find(attribute.role) != nullptr) {
        fail(name, "{} of {} is given twice", quote(name), quote(*instance.name));
      }
      values.owner = instance.name;
      values.values.push_back({attribute, setting.name, setting.value});
    }
  }
  return reserved;
}

}  // namespace weft::hddl
