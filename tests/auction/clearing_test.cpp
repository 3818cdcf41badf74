#include <functional>

#include <weft/auction/clearing.hpp>
#include <weft/core/random.hpp>

#include "walker.hpp"

namespace weft::test {
namespace {

using auction::Label;
using auction::Offer;
using auction::Tally;
using Offers = std::vector<Offer>;

constexpr std::size_t bidders = 3;

Node random_tree(Random& random, std::size_t depth, std::size_t& labels) {
  Node node{.label = Label{labels++}};
  for (std::size_t count = depth == 0 || (labels > 1 && random.below(4) == 0) ? 0 : 2 + random.below(2);
       count > 0; --count) {
    node.kind = node.label.index() % 3 == 1 ? Node::Kind::any : Node::Kind::all;
    node.children.push_back(random_tree(random, depth - 1, labels));
  }
  return node;
}

/// Around 20 for each leaf that the node needs.
double random_price(const Node& node, Random& random) {
  double price = node.children.empty() ? 1 + 40 * random.fraction() : 0;
  for (const Node& child : node.children) {
    price = (node.kind == Node::Kind::all ? price : 0) + random_price(child, random);
  }
  return price;
}

void bid(const Node& node, const std::string& bidder, bool on_one_path, Random& random, Offers& offers) {
  offers.push_back({bidder, node.label, random_price(node, random)});
  const std::size_t next = random.below(node.children.size());
  for (std::size_t place = 0; place < node.children.size(); ++place) {
    if (!on_one_path || node.kind == Node::Kind::any || place == next) {
      bid(node.children[place], bidder, on_one_path, random, offers);
    }
  }
}

/// Every set of offers that satisfies the node and has none to spare.
std::vector<Offers> all_covers(const Node& node, const Offers& offers) {
  std::vector<Offers> covers(node.kind == Node::Kind::all ? 1 : 0);
  for (const Node& child : node.children) {
    std::vector<Offers> longer = node.kind == Node::Kind::any ? covers : std::vector<Offers>{};
    for (const Offers& part : all_covers(child, offers)) {
      for (Offers cover : node.kind == Node::Kind::any ? std::vector<Offers>(1) : covers) {
        cover.insert(cover.end(), part.begin(), part.end());
        longer.push_back(std::move(cover));
      }
    }
    covers = std::move(longer);
  }
  for (const Offer& offer : offers) {
    covers.insert(covers.end(), offer.label == node.label ? 1 : 0, {offer});
  }
  return covers;
}

double total(const Offers& cover, Tally tally) {
  double sum = 0;
  for (const Offer& offer : cover) {
    sum = tally == Tally::sum ? sum + offer.price : std::max(sum, offer.price);
  }
  return sum;
}

bool none_wins_twice(const Offers& cover) {
  std::set<std::string> winners;
  return std::ranges::all_of(
      cover, [&](const Offer& one) { return one.bidder.empty() || winners.insert(one.bidder).second; });
}

struct Sale {
  enum class Kind : std::uint8_t { restricted, unrestricted, without_reserves };

  Sale(std::uint64_t seed, Kind kind) {
    Random random(seed);
    std::size_t labels = 0;
    lot = random_tree(random, 2, labels);
    if (kind != Kind::without_reserves) {
      bid(lot, "", false, random, offers);
    }
    for (std::size_t bidder = 0; bidder < bidders - (labels > 10 ? 1 : 0); ++bidder) {
      bid(lot, std::to_string(bidder), kind == Kind::restricted, random, offers);
    }
    covers = all_covers(lot, offers);
  }

  double least(Tally tally, const std::function<bool(const Offers&)>& is_allowed) const {
    double best = auction::unaffordable;
    for (const Offers& cover : covers) {
      best = is_allowed(cover) ? std::min(best, total(cover, tally)) : best;
    }
    return best;
  }

  Node lot;
  Offers offers;
  std::vector<Offers> covers;
};

constexpr std::uint64_t sales = 150;

TEST(Clearing, RestrictedBidsAreClearedOptimally) {
  for (std::uint64_t seed = 0; seed < sales; ++seed) {
    const Sale sale(seed, Sale::Kind::restricted);
    for (const Tally tally : {Tally::sum, Tally::greatest}) {
      const Offers winners = clear_restricted(sale.lot, sale.offers, tally);
      EXPECT_EQ(std::ranges::count(sale.covers, winners), 1) << seed;
      EXPECT_TRUE(none_wins_twice(winners)) << seed;
      EXPECT_NEAR(total(winners, tally), sale.least(tally, none_wins_twice), 1e-9) << seed;
    }
  }
}

TEST(Clearing, UnrestrictedBidsAreClearedValidlyAndNearTheOptimum) {
  const auto is_all_kept = [](const Offers& cover) {
    return std::ranges::all_of(cover, &std::string::empty, &Offer::bidder);
  };
  double ratios = 0;
  for (std::uint64_t seed = 0; seed < sales; ++seed) {
    const Sale sale(seed, Sale::Kind::unrestricted);
    const Offers winners = clear_unrestricted(sale.lot, sale.offers, Tally::sum);
    EXPECT_EQ(std::ranges::count(sale.covers, winners), 1) << seed;
    EXPECT_TRUE(none_wins_twice(winners)) << seed;
    EXPECT_LE(total(winners, Tally::sum), sale.least(Tally::sum, is_all_kept) + 1e-9) << seed;
    ratios += total(winners, Tally::sum) / sale.least(Tally::sum, none_wins_twice);
  }
  EXPECT_LT(ratios / sales, 1.1);  // The algorithm is greedy.
}

TEST(Clearing, WithoutReservesEachBidderGetsItsSurestPartOfTheCheapestCover) {
  for (std::uint64_t seed = 0; seed < sales; ++seed) {
    const Sale sale(seed, Sale::Kind::without_reserves);
    const auto lead = [&](const Offer& offer) {
      double second = auction::unaffordable;
      for (const Offer& other : sale.offers) {
        second = other.label == offer.label && other != offer ? std::min(second, other.price) : second;
      }
      return second - offer.price;
    };
    std::map<std::string, Offer> surest;
    for (const Offer& offer :
         std::ranges::min(sale.covers, {}, [](const Offers& cover) { return total(cover, Tally::sum); })) {
      Offer& best = surest.try_emplace(offer.bidder, offer).first->second;
      best = lead(offer) > lead(best) ? offer : best;
    }
    const Offers winners = clear_without_reserves(sale.lot, sale.offers, Tally::sum);
    EXPECT_EQ(winners.size(), surest.size()) << seed;
    EXPECT_TRUE(std::ranges::all_of(winners, [&](const Offer& one) { return surest[one.bidder] == one; }))
        << seed;
  }
}

TEST(Clearing, ALeafThatNobodyWantsDoesNotHoldUpTheRestAndIsAvoided) {
  const auto leaf = [](std::size_t label) { return Node{.label = Label{label}}; };
  const Node lot = Node::all({leaf(0), leaf(1), Node::any({leaf(2), leaf(3)})});
  const Offers offers{{"a", Label{1}, 5}, {"b", Label{3}, 1000}};
  EXPECT_EQ(clear_without_reserves(lot, offers, Tally::sum), offers);
}

}  // namespace
}  // namespace weft::test
