#include "support/models.hpp"

#include <weft/core/source.hpp>
#include <weft/hddl_ext/reader.hpp>

namespace weft::test {

Model read_model(std::string_view domain, std::string_view problem) {
  return hddl::read(make_source("domain.hddl", domain), make_source("problem.hddl", problem)).model;
}

}  // namespace weft::test
