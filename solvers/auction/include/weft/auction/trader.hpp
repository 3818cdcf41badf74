#pragma once

#include <functional>
#include <memory>

#include <weft/auction/board.hpp>
#include <weft/auction/pricer.hpp>
#include <weft/messaging/link.hpp>

namespace weft::auction {

using messaging::Patience;

/// One robot in the market. It bids, resells what it holds, and takes the chair if the auctioneer dies.
class Trader final : public messaging::Peer {
 public:
  /// Both must outlive it.
  Trader(messaging::Link& link, Pricer& pricer, const Patience& patience = {});
  ~Trader() override;

  void hear(const messaging::Letter& letter) override;
  void tick() override;

  /// The latest that it has heard of, or null. Its own work is final once that is closed.
  std::shared_ptr<const Board> board() const;
  /// Takes the chair and opens a new coordination phase, as when it has met others or found a task. Returns
  /// once that is closed or another has taken over. Throws InputError where it is in no team.
  void convene(const Update& update);
  /// Hears of each closed board.
  void on_close(std::function<void(const Board&)> listener);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace weft::auction
