#include <weft/messaging/link.hpp>

namespace weft::messaging {

void attend(Link& link, Peer& peer) {
  try {
    while (true) {
      if (const std::optional<Letter> letter = link.receive(tick_interval)) {
        peer.hear(*letter);
      }
      peer.tick();
    }
  } catch (const Closed&) {
    return;
  }
}

}  // namespace weft::messaging
