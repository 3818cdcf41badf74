#include <fstream>
#include <string>

#include <gmock/gmock.h>

#include <weft/hddl_ext/reader.hpp>

#include "hddl_ext/listing.hpp"
#include "support/paths.hpp"

namespace weft::hddl {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsSupersetOf;

class Corpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::is_directory(test::data_dir())) {
      GTEST_SKIP() << "no benchmark data in " << test::data_dir();
    }
  }
};

/// Reads each problem under a folder with the folder's domain, and returns how many there were.
std::size_t read_folder(const fs::path& folder) {
  std::size_t count = 0;
  for (const fs::path& path : fs::recursive_directory_iterator{test::data_dir() / folder}) {
    if (path.extension() == ".hddl" && path.stem() != "domain") {
      const Reading reading = read_files(test::data_dir() / folder / "domain.hddl", path);
      EXPECT_EQ(reading.warnings.size(), 0U) << render(reading.warnings.front());
      ++count;
    }
  }
  return count;
}

TEST_F(Corpus, ReadsEveryRailProblem) {
  EXPECT_GE(read_folder("rail"), 50U);
}

TEST_F(Corpus, ReadsEveryJobShop) {
  EXPECT_GE(read_folder("jobshop"), 20U);
}

TEST_F(Corpus, ReadsTheTemporalDomains) {
  EXPECT_GE(read_folder("hddl21/Satellite"), 1U);
  EXPECT_GE(read_folder("hddl21/Transport"), 1U);
}

TEST_F(Corpus, ReadsEveryIpcPair) {
  const fs::path folder = test::data_dir() / "ipc2020";
  std::ifstream index{folder / "index.tsv"};
  std::string domain;
  std::string problem;
  index >> domain >> problem;
  std::size_t count = 0;
  for (; index >> domain >> problem; ++count) {
    EXPECT_EQ(read_files(folder / domain, folder / problem).model.problem().requests.size(), 1U) << problem;
  }
  EXPECT_GE(count, 100U);
}

TEST_F(Corpus, ReadsAProblemOfThePaperInFull) {
  const fs::path rail = test::data_dir() / "rail";
  const Model model = read_files(rail / "domain.hddl", rail / "single/problemA.hddl").model;
  ASSERT_EQ(model.problem().requests.size(), 1U);
  EXPECT_THAT(listing(model, model.problem().requests.front()),
              ElementsAre("from 0 to 10000, priority 0", ": (move_item box1 box1_drop_loc)"));
  EXPECT_THAT(list_facts(model), IsSupersetOf({"ur5B.block = blockB", "(safe_state home) = true"}));
  ASSERT_EQ(model.problem().graphs.size(), 1U);
  EXPECT_EQ(model.problem().graphs.front().edges.size(), 8U);
}

TEST_F(Corpus, NamesThePddlTwinAsHavingNoHierarchy) {
  const fs::path pddl = test::data_dir() / "rail/pddl";
  EXPECT_THAT([&] { read_files(pddl / "domain.pddl", pddl / "5_blocks_5_requests.pddl"); },
              testing::ThrowsMessage<InputError>(HasSubstr("no hierarchy")));
}

}  // namespace
}  // namespace weft::hddl
